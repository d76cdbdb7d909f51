package dev.varve.geomodel.methods.unaided;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.methods.sampling.Sampling;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import java.util.Arrays;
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
        new Setting("batch", "N", "Patches in each step (default: 8, or 4 in 3D; paper: 16)."),
        new Setting("rate", "R", "The peak learning rate (default: 0.002; paper: 0.0002)."),
        new Setting(
            "widths",
            "A,B,..",
            "Of the U-Nets' levels, coarsest first, then of the autoencoders (default: 64,64,32,32)."),
        new Setting(
            "first-stage",
            "SHARE",
            "Of the steps, for the autoencoders (default: 0.1; paper: 0.24)."),
        new Setting(
            "preservation",
            "W",
            "The weight of the loss at the wells; 0 for none (default: 0.02; paper: 1)."),
        new Setting(
            "every-level",
            "yes|no",
            "Wells join the denoiser at every level, or at its input (default: yes)."),
        new Setting(
            "unconditional",
            "SHARE",
            "Of the patches, with the mask token for wells (default: 0.2)."),
        trainingWells("1,32, or a fan of deviated ones"));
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
        .orElse("widths", paper ? "512,256,128,64,64" : "64,64,32,32")
        .orElse("first-stage", paper ? 0.24 : 0.1)
        .orElse("preservation", paper ? "1" : "0.02")
        .orElse("every-level", "yes")
        .orElse("unconditional", 0.2)
        .orElse("training-wells", "1,32");
  }

  @Override
  public int[] fitPatch(Settings settings, int[] wanted) {
    if (!settings.isPaperPreset()) {
      return super.fitPatch(settings, wanted);
    }
    int unit = UNet.unit(widths(settings).length);
    if (Arrays.stream(wanted).anyMatch(extent -> extent < unit)) {
      throw new InputException(
          "with these --widths, the paper's U-Net needs at least "
              + unit
              + " cells along each axis",
          "give fewer widths, or leave --preset out");
    }
    return Arrays.stream(wanted).map(extent -> extent - extent % unit).toArray();
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? 26_250 : 2500;
  }

  @Override
  public Learner build(Blueprint blueprint, Device device) {
    return new LatentLearner(blueprint, device);
  }
}
