package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.tensor.Device;
import java.util.List;

/** The deep convolutional GAN of Zhang et al., conditioned by a search for its latent vector. */
public final class DcganRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "dcgan";
  }

  @Override
  public List<Setting> settings() {
    return GanTrainer.settingsAnd(new Setting("latent", "N", "The latent vector's length."));
  }

  @Override
  public List<Setting> simulationSettings() {
    return List.of(
        Setting.STAMP,
        new Setting("iterations", "N", "The most steps of the search (default: 300; paper: 1500)."),
        new Setting("search-rate", "R", "Its learning rate (default: 0.1; paper: 0.01)."),
        new Setting(
            "well-weight", "W", "Of the wells' distances against realism (default: 1000)."));
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    boolean block = axes.rank() == 3;
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? 64 : block ? 8 : 16)
        .orElse("rate", paper ? "0.0001" : "0.002")
        .orElse("critic-rate", paper ? "0.0001" : "0.001")
        .orElse("widths", paper ? "64,128,256,512" : block ? "32,32,64" : "32,32,64,128")
        .orElse("latent", block ? 200 : 100);
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    return settings.isPaperPreset() && axes.rank() == 2
        ? new int[] {128, 128}
        : super.usualPatch(settings, axes);
  }

  // The generator's loss sees no real patch.
  @Override
  public boolean hasTestLoss() {
    return false;
  }

  @Override
  public boolean hasFeaturesInEachCell() {
    return false;
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 80_000 : 3000;
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return super.fewestWeights(config)
        + levels(config).coarsestFeatures(config.patch())
            * config.settings().integer("latent", 1, 10_000);
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new DcganLearner(config, levels(config), device);
  }
}
