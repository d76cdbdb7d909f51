package dev.varve.geomodel.methods.diffsim;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Recipe;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.methods.sampling.Sampling;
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
        new Setting("batch", "N", "Patches in each step (default: 4; paper: 256, or 32 in 3D)."),
        new Setting("rate", "R", "The peak learning rate (default: 0.001; paper: 0.0001)."),
        new Setting(
            "optimizer",
            "NAME",
            "muon, with a falling rate and averaged weights (default), or adam (paper)."),
        new Setting(
            "width", "N", "Channels at the first level, a multiple of 4 (default: 16; paper: 64)."),
        new Setting("multipliers", "A,B,..", "Of the width, at each level (default: 1,2,4)."),
        new Setting("schedule", "NAME", "The noise schedule: linear (default) or cosine."),
        new Setting("levels", "N", "Steps of the noise schedule (default: 1500)."),
        new Setting("prediction", "NAME", "What the network gives: noise (default), x0 or v."),
        new Setting(
            "conditioning", "NAME", "mask (default), or none for a model that takes no wells."),
        new Setting("training-wells", "MIN,MAX", "Random wells in each patch (default: 3,32)."),
        new Setting(
            "keep", "WHICH", "last (default), or best (paper): the epoch with the lowest loss."));
  }

  @Override
  public List<Setting> simulationSettings() {
    return Stream.concat(
            Sampling.SETTINGS.stream(),
            Stream.of(
                new Setting("skip", "K", "Take every K-th noise level, instead of --steps."),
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
        .orElse("levels", 1500)
        .orElse("prediction", "noise")
        .orElse("conditioning", "mask")
        .orElse("training-wells", "3,32")
        .orElse("keep", paper ? "best" : "last");
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    if (axes.rank() == 3) {
      return settings.isPaperPreset() ? new int[] {32, 48, 48} : new int[] {16, 32, 32};
    }
    return Arrays.copyOf(new int[] {64, 64}, axes.rank());
  }

  @Override
  public int[] fitPatch(Settings settings, int[] wanted) {
    int unit = UNet.unit(multipliers(settings).length);
    if (Arrays.stream(wanted).anyMatch(extent -> extent < unit)) {
      throw new InputException(
          "with these --multipliers, diffsim needs at least " + unit + " cells along each axis",
          "give fewer multipliers, or use --method compact");
    }
    return Arrays.stream(wanted).map(extent -> extent - extent % unit).toArray();
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return settings.isPaperPreset() ? (axes.rank() == 3 ? 57_000 : 38_000) : 3000;
  }

  @Override
  public double fewestWeights(Blueprint blueprint) {
    double width = blueprint.settings().integer("width", 4, 256);
    double widest = width * Arrays.stream(multipliers(blueprint.settings())).max().orElseThrow();
    return Math.pow(3, blueprint.axes().rank()) * widest * widest;
  }

  @Override
  public Learner build(Blueprint blueprint, Device device) {
    return new DiffSimLearner(blueprint, device);
  }

  static int[] multipliers(Settings settings) {
    return settings.integers("multipliers", 6, 1, 16);
  }
}
