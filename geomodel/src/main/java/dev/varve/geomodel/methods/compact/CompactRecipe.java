package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.Pyramid;
import dev.varve.geomodel.methods.common.Sampling;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Recipe;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The default method: categorical diffusion on small local networks at one or more scales, which
 * learn in minutes.
 */
public final class CompactRecipe implements Recipe {
  @Override
  public String name() {
    return "compact";
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(
            Stream.of(Conditions.SETTING, new Setting("rate", "R", "The peak learning rate.")),
            ScaleSettings.ALL.stream())
        .toList();
  }

  @Override
  public List<Setting> simulationSettings() {
    return Stream.concat(
            Sampling.SETTINGS.stream(),
            Stream.of(
                WellWeights.SETTING,
                Servo.SETTING,
                new Setting(
                    "memory",
                    "GB",
                    "What a large grid may use; it runs in pieces (default: 0.7 of Java's heap)."),
                new Setting(
                    "scratch",
                    "DIR",
                    "Where pieces go that do not fit (default: the temporary folder).")))
        .toList();
  }

  @Override
  public Settings complete(Settings given, Axes axes) {
    return given.orElse("rate", 0.002);
  }

  @Override
  public Settings adapt(Settings given, TrainingImages images, int[] room) {
    return ScaleChoice.settings(given, images, room);
  }

  @Override
  public Optional<String> describe(ModelConfig config) {
    return Optional.of(ScaleChoice.inWords(config));
  }

  @Override
  public int[] usualPatch(Settings settings, Axes axes) {
    return ScaleChoice.patch(settings, axes);
  }

  @Override
  public int[] fitPatch(Settings settings, Axes axes, int[] wanted) {
    int[] block = ScaleSettings.blocks(settings, axes).get(0);
    int[] blocks = Boxes.divided(wanted, block);
    if (Arrays.stream(blocks).anyMatch(count -> count < 2)) {
      throw new InputException(
          "a patch of "
              + axes.specOf(wanted)
              + " has no room for two blocks of "
              + axes.specOf(block)
              + " along each axis",
          "give smaller `blocks`, or a larger patch or image");
    }
    return Boxes.times(Pyramid.fit(blocks, ScaleSettings.widths(settings, "").length), block);
  }

  @Override
  public int usualSteps(Settings settings, Axes axes) {
    return ScaleChoice.preset(settings, axes).trainingSteps();
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    return Math.pow(3, config.axes().rank())
        * ScaleSettings.scales(config).stream()
            .flatMapToInt(scale -> Arrays.stream(scale.widths()))
            .mapToDouble(n -> (double) n * n)
            .sum();
  }

  @Override
  public Learner build(ModelConfig config, Device device) {
    return new CompactLearner(config, device);
  }
}
