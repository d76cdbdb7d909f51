package dev.varve.geomodel.methods.diffsim;

import dev.varve.diffusion.models.NoiseSchedule;
import dev.varve.diffusion.models.Prediction;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Memory;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.examples.TrainingWells;
import dev.varve.geomodel.methods.common.CommonSettings;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodSettings;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.methods.spi.SettingsReader;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** DiffSIM (Xu, Song and Mukerji): DDPM on a scalar facies code, with mask conditioning. */
public record DiffSimSettings(
    boolean paper,
    int batch,
    double rate,
    boolean usesMuon,
    int width,
    int[] multipliers,
    IntFunction<NoiseSchedule> schedule,
    int noiseLevels,
    Prediction prediction,
    boolean takesWells,
    TrainingWells wells,
    boolean keepsBest,
    double eta)
    implements MethodSettings {
  static final Setting<Integer> SKIP =
      Setting.integer(
          "skip", 1, Sampling.MOST_STEPS, "Take every N-th noise level, instead of `steps`.");
  static final Setting<Boolean> GUARD =
      Setting.flag(
          "guard",
          "Guard against a briefly trained network's errors at high noise (default: yes).");

  /** The method. */
  public static final MethodType METHOD =
      new MethodType("diffsim", DiffSimSettings::read, Sampling.settingsAnd(SKIP, GUARD));

  private static final Setting<String> OPTIMIZER =
      Setting.choice(
          "optimizer",
          List.of("muon", "adam"),
          "muon, with a falling rate and averaged weights, or adam.");
  // Group norm makes four groups.
  private static final Setting<Integer> WIDTH =
      Setting.integer("width", 4, 256, "Channels at the first level, a multiple of 4.")
          .where(width -> width % 4 == 0, "a multiple of 4 from 4 to 256");
  private static final Setting<int[]> MULTIPLIERS =
      Setting.integers("multipliers", "A,B,..", 6, 1, 16, "Multiples of the width at each level.");
  private static final Setting<Integer> NOISE_LEVELS =
      Setting.integer("noise-levels", 2, Sampling.MOST_STEPS, "Steps of the noise schedule.");
  private static final Setting<Prediction> PREDICTION =
      Setting.choice(
              "prediction",
              List.of("noise", "x0", "v"),
              "What the network predicts: noise, x0 or v.")
          .map(name -> Prediction.valueOf(name.toUpperCase(Locale.ROOT)));
  private static final Setting<Boolean> MASK =
      Setting.flag("mask", "Mask conditioning; without it, the model takes no wells.");
  private static final Setting<String> KEEP =
      Setting.choice(
          "keep",
          List.of("last", "best"),
          "Which weights to keep: last, or best for the epoch with the lowest loss.");

  private static DiffSimSettings read(SettingsReader in) {
    boolean paper = in.isPaper();
    return new DiffSimSettings(
        paper,
        in.get(CommonSettings.BATCH, paper ? (in.is3d() ? 32 : 256) : 4),
        in.get(CommonSettings.RATE, paper ? "0.0001" : "0.001"),
        in.get(OPTIMIZER, paper ? "adam" : "muon").equals("muon"),
        in.get(WIDTH, paper ? 64 : 16),
        in.get(MULTIPLIERS, "1,2,4"),
        in.get(CommonSettings.SCHEDULE, paper ? "linear" : "cosine"),
        in.get(NOISE_LEVELS, 1500),
        in.get(PREDICTION, paper ? "noise" : "x0"),
        in.get(MASK, "yes"),
        // Few wells are too small a part of the loss for a short run to learn what surrounds them.
        in.get(TrainingWells.SETTING, paper ? "3,32" : in.axes().hasLayers() ? "0,32" : "0,128"),
        in.get(KEEP, paper ? "best" : "last").equals("best"),
        Sampling.usualEta(in, paper ? 0 : 1));
  }

  @Override
  public int usualSteps(Axes axes) {
    return paper ? (axes.rank() == 3 ? 57_000 : 38_000) : 3000;
  }

  @Override
  public int[] usualPatch(Axes axes) {
    return paper && axes.rank() == 3
        ? new int[] {32, 48, 48}
        : MethodSettings.super.usualPatch(axes);
  }

  @Override
  public int[] fitPatch(Axes axes, int[] wanted) {
    return Pyramid.fitWhole(wanted, UNet.unit(multipliers.length), MULTIPLIERS.name());
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    double widest = width * Arrays.stream(multipliers).max().orElseThrow();
    return Math.pow(3, config.axes().rank()) * widest * widest;
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    Memory.require(4 * 8 * fewestWeights(config), "this network", "give a smaller `width`");
    return new DiffSimLearner(this, config, device);
  }
}
