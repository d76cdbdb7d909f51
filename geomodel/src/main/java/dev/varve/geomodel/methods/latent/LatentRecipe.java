package dev.varve.geomodel.methods.latent;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.common.UnaidedRecipe;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import java.util.List;
import java.util.stream.Stream;

/** The latent diffusion of Lee et al.: two autoencoders, and then a denoiser of their latents. */
public final class LatentRecipe extends UnaidedRecipe {
  @Override
  public String name() {
    return "latent";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.PRESET,
        new Setting("batch", "N", "Patches in each step."),
        new Setting("rate", "R", "The peak learning rate."),
        new Setting(
            "widths", "A,B,..", "Of the autoencoders, then of the U-Nets' levels, finest first."),
        new Setting("first-stage", "SHARE", "Of the steps, for the autoencoders."),
        new Setting(
            "well-loss", "W", "The weight of the preservation loss at the wells; 0 for none."),
        new Setting(
            "every-level", "yes|no", "Wells join the denoiser at every level, or at its input."),
        new Setting("unconditional", "SHARE", "Of the patches, with the mask token for wells."),
        Setting.TRAINING_WELLS);
  }

  @Override
  public List<Setting> simulationSettings() {
    return Stream.concat(Sampling.SETTINGS.stream(), Stream.of(Setting.STAMP)).toList();
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    boolean paper = given.isPaperPreset();
    return given
        .orElse("preset", "cpu")
        .orElse("batch", paper ? 16 : axes.rank() == 3 ? 4 : 8)
        .orElse("rate", paper ? "0.0002" : "0.002")
        .orElse("widths", paper ? "64,64,128,256,512" : "32,32,64,64")
        .orElse("first-stage", paper ? 0.24 : 0.1)
        .orElse("well-loss", paper ? "1" : "0.02")
        .orElse("every-level", "yes")
        .orElse("unconditional", 0.2)
        .orElse("training-wells", "1,32");
  }

  @Override
  public int[] fitPatch(Settings settings, Axes axes, int[] wanted) {
    if (!settings.isPaperPreset()) {
      return super.fitPatch(settings, axes, wanted);
    }
    return Pyramid.fitWhole(wanted, UNet.unit(widths(settings).length), "widths");
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 26_250 : 2500;
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new LatentLearner(config, levels(config), device);
  }
}
