package dev.varve.geomodel.methods.gan;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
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
    return GanTrainer.settingsAnd(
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
  public boolean hasFeaturesInEachCell() {
    return false;
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 94_000 : 2000;
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return super.fewestWeights(config) + levels(config).coarsestFeatures(config.patch());
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new UnetGanLearner(config, levels(config), device);
  }
}
