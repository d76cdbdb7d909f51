package dev.varve.geomodel.methods.unaided;

import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import dev.varve.tensor.Device;
import java.util.List;
import java.util.stream.Stream;

/** The U-Net GAN that Lee et al. compare with, in their appendix C. */
public final class UnetGanRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "unetgan";
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(
            Rivals.settings(
                "16; paper: 32",
                "0.002; paper: 0.0002",
                "64,64,32,32,2; the last only stands for the grid"),
            Stream.of(
                trainingWells("1,32"),
                new Setting("content-weight", "W", "Of the loss at the wells (default: 100)."),
                new Setting("diversity-weight", "W", "Of the loss for sameness (default: 0.05).")))
        .toList();
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    boolean block = axes.rank() == 3;
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? 32 : block ? 8 : 16)
        .orElse("rate", paper ? "0.0002" : "0.002")
        .orElse("critic-rate", paper ? "0.0002" : "0.001")
        .orElse("widths", paper ? "512,256,128,64,2" : block ? "64,32,32,2" : "64,64,32,32,2")
        .orElse("training-wells", "1,32")
        .orElse("content-weight", 100)
        .orElse("diversity-weight", 0.05);
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 94_000 : 2000;
  }

  @Override
  public double fewestWeights(Blueprint blueprint) {
    return super.fewestWeights(blueprint) + coarsestFeatures(blueprint);
  }

  @Override
  public Learner build(Blueprint blueprint, Device device) {
    return new UnetGanLearner(blueprint, device);
  }
}
