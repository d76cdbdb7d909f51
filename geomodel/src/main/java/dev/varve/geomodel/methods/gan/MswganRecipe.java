package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.tensor.Device;
import java.util.List;

/**
 * The stationary multi-scale Wasserstein GAN of Bhavsar et al., conditioned by variational Bayes.
 */
public final class MswganRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "mswgan";
  }

  @Override
  public List<Setting> settings() {
    return GanTrainer.settingsAnd(
        Conditions.SETTING, new Setting("activation", "NAME", "The critic's: groupsort or swish."));
  }

  @Override
  public List<Setting> simulationSettings() {
    return List.of(
        Setting.STAMP,
        new Setting(
            "posterior",
            "NAME",
            "How wells are honoured: mixture (default), network or rejection."),
        new Setting("components", "N", "Gaussians in the mixture (default: 8)."),
        new Setting(
            "iterations", "N", "Steps of fitting (default: 300), or tries of rejection (100000)."),
        new Setting("well-weight", "W", "Of the wells against the prior (default: 10; paper: 1)."));
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    boolean block = axes.rank() == 3;
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? 32 : block ? 4 : 8)
        .orElse("rate", paper ? (block ? "0.001" : "0.005") : "0.001")
        .orElse("critic-rate", paper ? (block ? "0.001" : "0.0005") : "0.004")
        .orElse("widths", paper ? (block ? "16,32,64,128" : "16,32,64,128,128") : "8,32,32,64")
        .orElse("activation", block ? "swish" : "groupsort");
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    if (!settings.isPaperPreset() || axes.rank() == 1) {
      return super.usualPatch(settings, axes);
    }
    return axes.rank() == 3 ? new int[] {16, 32, 64} : new int[] {64, 128};
  }

  // The generator's loss sees no real patch.
  @Override
  public boolean hasTestLoss() {
    return false;
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? (axes.rank() == 3 ? 19_000 : 31_000) : 2000;
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new MswganLearner(config, levels(config), device);
  }
}
