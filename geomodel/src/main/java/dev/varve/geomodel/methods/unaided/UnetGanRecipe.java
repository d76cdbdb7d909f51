package dev.varve.geomodel.methods.unaided;

import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import dev.varve.tensor.Device;
import java.util.List;

/** The U-Net GAN that Lee et al. compare with, in their appendix C. */
public final class UnetGanRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "unetgan";
  }

  @Override
  public List<Setting> settings() {
    return Rivals.settingsAnd(
        Setting.TRAINING_WELLS,
        new Setting("well-loss", "W", "The weight of the loss at the wells."),
        new Setting("diversity-loss", "W", "That of the loss for sameness."));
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
        .orElse("widths", paper ? "64,128,256,512" : block ? "32,32,64" : "32,32,64,64")
        .orElse("training-wells", "1,32")
        .orElse("well-loss", 100)
        .orElse("diversity-loss", 0.05);
  }

  @Override
  boolean hasFeaturesInEachCell() {
    return false;
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 94_000 : 2000;
  }

  @Override
  public double fewestWeights(Blueprint blueprint) {
    return super.fewestWeights(blueprint) + levels(blueprint).coarsestFeatures(blueprint.patch());
  }

  @Override
  public Learner build(Blueprint blueprint, Device device) {
    return new UnetGanLearner(blueprint, levels(blueprint), device);
  }
}
