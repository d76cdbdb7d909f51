package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;

/** The enhanced GANSim of Song et al.: a progressive Wasserstein GAN that takes its conditions. */
public final class GansimRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "gansim";
  }

  @Override
  public List<Setting> settings() {
    return GanTrainer.settingsAnd(
        Conditions.SETTING,
        Setting.TRAINING_WELLS,
        new Setting("local", "yes|no", "Three more discriminators judge around the wells."),
        new Setting("growing", "SHARE", "Of the steps, in which levels fade in."),
        new Setting("well-loss", "W", "The weight of the loss at the wells."),
        new Setting("probability-loss", "W", "That of the probabilities'."),
        new Setting("feature-loss", "W", "That of the proportions' and parameters'."));
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    boolean block = axes.rank() == 3;
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? 128 : block ? 4 : 8)
        .orElse("rate", "0.001")
        .orElse("critic-rate", paper ? "0.001" : "0.002")
        .orElse("widths", paper ? "16,16,32,64,128,128" : block ? "8,32,32,64" : "8,32,32,64,64")
        .orElse("training-wells", paper ? "1,10" : "1,32")
        .orElse("local", "yes")
        .orElse("growing", paper ? 0.8 : 0.3)
        .orElse("well-loss", 2)
        .orElse("probability-loss", 0.08)
        .orElse("feature-loss", 4);
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    if (!settings.isPaperPreset()) {
      return super.usualPatch(settings, axes);
    }
    return axes.rank() == 3
        ? new int[] {32, 128, 128}
        : Arrays.copyOf(new int[] {128, 128}, axes.rank());
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 100_000 : 2000;
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return super.fewestWeights(config)
        + (new Conditions(config).hasNumbers()
            ? levels(config).coarsestFeatures(config.patch())
            : 0);
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new GansimLearner(config, levels(config), device);
  }
}
