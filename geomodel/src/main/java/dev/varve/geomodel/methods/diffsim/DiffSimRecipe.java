package dev.varve.geomodel.methods.diffsim;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Recipe;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** DiffSIM (Xu, Song and Mukerji): DDPM on a scalar facies code, with mask conditioning. */
public final class DiffSimRecipe implements Recipe {
  @Override
  public String name() {
    return "diffsim";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.PRESET,
        new Setting("batch", "N", "Patches in each step."),
        new Setting("rate", "R", "The peak learning rate."),
        new Setting(
            "optimizer", "NAME", "muon, with a falling rate and averaged weights, or adam."),
        new Setting("width", "N", "Channels at the first level, a multiple of 4."),
        new Setting("multipliers", "A,B,..", "Of the width, at each level."),
        new Setting("schedule", "NAME", "The noise schedule: linear or cosine."),
        new Setting("noise-levels", "N", "Steps of the noise schedule."),
        new Setting("prediction", "NAME", "What the network gives: noise, x0 or v."),
        new Setting("mask", "yes|no", "Mask conditioning; without it, the model takes no wells."),
        Setting.TRAINING_WELLS,
        new Setting("keep", "WHICH", "last, or best: the epoch with the lowest loss."));
  }

  @Override
  public List<Setting> simulationSettings() {
    return Stream.concat(
            Sampling.SETTINGS.stream(),
            Stream.of(
                new Setting("skip", "K", "Take every K-th noise level, instead of `steps`."),
                new Setting(
                    "guard",
                    "yes|no",
                    "Guard against a briefly trained network's errors at high noise (default: yes).")))
        .toList();
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    boolean block = axes.rank() == 3;
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? (block ? 32 : 256) : 4)
        .orElse("rate", paper ? "0.0001" : "0.001")
        .orElse("optimizer", paper ? "adam" : "muon")
        .orElse("width", paper ? 64 : 16)
        .orElse("multipliers", "1,2,4")
        .orElse("schedule", "linear")
        .orElse("noise-levels", 1500)
        .orElse("prediction", "noise")
        .orElse("mask", "yes")
        .orElse("training-wells", "3,32")
        .orElse("keep", paper ? "best" : "last");
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    return axes.rank() == 3 && settings.isPaperPreset()
        ? new int[] {32, 48, 48}
        : Recipe.super.usualPatch(settings, axes);
  }

  @Override
  public int[] fitPatch(Settings settings, Axes axes, int[] wanted) {
    return Pyramid.fitWhole(wanted, UNet.unit(multipliers(settings).length), "multipliers");
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? (axes.rank() == 3 ? 57_000 : 38_000) : 3000;
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    double width = config.settings().integer("width", 4, 256);
    double widest = width * Arrays.stream(multipliers(config.settings())).max().orElseThrow();
    return Math.pow(3, config.axes().rank()) * widest * widest;
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new DiffSimLearner(config, device);
  }

  static int[] multipliers(Settings settings) {
    return settings.integers("multipliers", 6, 1, 16);
  }
}
