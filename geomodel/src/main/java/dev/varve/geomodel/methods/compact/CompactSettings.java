package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.CommonSettings;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodSettings;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.methods.spi.SettingsReader;
import dev.varve.nn.Initializer;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The default method: categorical diffusion on small local networks at one or more scales, which
 * learn in minutes.
 *
 * @param conditions what the networks learn to follow besides wells
 * @param scales coarsest first
 * @param isFormat1 whether the model is of file format 1, which had one scale and no servo
 */
public record CompactSettings(
    double rate, List<String> conditions, List<ScaleSettings> scales, boolean isFormat1)
    implements MethodSettings {
  /** The method. */
  public static final MethodType METHOD =
      new MethodType(
          "compact",
          CompactSettings::read,
          Sampling.settingsAnd(
              WellWeights.SETTING,
              Servo.SETTING,
              CompactSimulator.MEMORY,
              CompactSimulator.SCRATCH));

  private static CompactSettings read(SettingsReader in) {
    boolean isFormat1 = in.predates(ScaleSettings.blocks(in.axes()));
    return new CompactSettings(
        in.get(CommonSettings.RATE, 0.002),
        in.find(Conditions.SETTING).orElse(List.of()),
        isFormat1 ? List.of(ScaleSettings.readFormat1(in)) : ScaleSettings.read(in),
        isFormat1);
  }

  @Override
  public int usualSteps(Axes axes) {
    return ScaleDefaults.coarsest(axes, scales.get(0).block(), scales.get(0).stem())
        .trainingSteps();
  }

  @Override
  public int[] usualPatch(Axes axes) {
    return Boxes.times(scales.get(0).patch(), scales.get(0).block());
  }

  @Override
  public int[] fitPatch(Axes axes, int[] wanted) {
    int[] block = scales.get(0).block();
    int[] blocks = Boxes.divided(wanted, block);
    if (Arrays.stream(blocks).anyMatch(count -> count < 2)) {
      throw new InputException(
          "a patch of %s has no room for two blocks of %s along each axis"
              .formatted(axes.specOf(wanted), axes.specOf(block)),
          "give smaller `blocks`, or a larger patch or image");
    }
    return Boxes.times(Pyramid.fit(blocks, scales.get(0).widths().length), block);
  }

  @Override
  public Optional<String> describe(ModelConfig config) {
    Axes axes = config.axes();
    String patches =
        "from patches of "
            + axes.specOf(config.patch())
            + " cells"
            + (scales.get(0).warp() > 0 ? ", warped so that the image is not copied" : "");
    String coarse =
        scales.subList(0, scales.size() - 1).stream()
            .map(scale -> "blocks of " + axes.specOf(scale.block()) + ", then in ")
            .collect(Collectors.joining());
    return Optional.of(
        scales.size() == 1
            ? "Learning at one scale, in single cells, " + patches
            : "Learning at %d scales: bodies are laid out in %ssingle cells; %s"
                .formatted(scales.size(), coarse, patches));
  }

  // A model of format 1 that was trained on proportions meets them by trial patches.
  @Override
  public boolean hasServo() {
    return !(isFormat1 && conditions.contains(Conditions.PROPORTION));
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return Math.pow(3, config.axes().rank())
        * Scale.all(this, config.patch()).stream()
            .flatMapToInt(scale -> Arrays.stream(scale.settings().widths()))
            .mapToDouble(n -> (double) n * n)
            .sum();
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new CompactLearner(
        this, config, scale -> Initializer.uniform(config.seed() + scale), device);
  }

  // Random weights would take a tenth of the time of simulating a small map.
  @Override
  public Learner buildBlank(ModelConfig config, Device device) {
    return new CompactLearner(this, config, scale -> Initializer.zeros(), device);
  }
}
