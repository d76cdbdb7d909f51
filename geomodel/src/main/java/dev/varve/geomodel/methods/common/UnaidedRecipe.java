package dev.varve.geomodel.methods.common;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.spi.Recipe;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * What the methods share whose network must honour the wells unaided: the GANs and latent
 * diffusion. Each has levels, whose widths run from the finest to the coarsest.
 */
public abstract class UnaidedRecipe implements Recipe {

  private static final double SHARE_WITHOUT_WELLS = 0.2;

  /** Whether the first width is that of the grid's own level, and not of the first halved one. */
  public boolean hasFeaturesInEachCell() {
    return true;
  }

  /** The widths from the grid's own level on, of which there are two or more. */
  public int[] widths(Settings settings) {
    int[] given = settings.integers("widths", 8, 2, 1024);
    int[] widths =
        IntStream.concat(
                hasFeaturesInEachCell() ? IntStream.empty() : IntStream.of(0), IntStream.of(given))
            .toArray();
    if (widths.length < 2 || IntStream.of(widths).anyMatch(width -> width % 2 != 0)) {
      throw new InputException(
          "`widths` cannot be '" + settings.text("widths") + "'", "give two or more even numbers");
    }
    return widths;
  }

  public Levels levels(ModelConfig config) {
    return Levels.of(config, widths(config.settings()));
  }

  /** Vertical wells in the number that the settings ask; and in some patches, none. */
  public static BiConsumer<WellMask, Random> columns(Settings settings) {
    return columns(settings, SHARE_WITHOUT_WELLS);
  }

  public static BiConsumer<WellMask, Random> columns(Settings settings, double shareWithout) {
    IntSummaryStatistics counts =
        IntStream.of(settings.integers("training-wells", 2, 0, 100_000)).summaryStatistics();
    return (wellMask, random) ->
        wellMask.columns(
            random.nextDouble() < shareWithout
                ? 0
                : counts.getMin() + random.nextInt(counts.getMax() - counts.getMin() + 1));
  }

  @Override
  public List<Setting> simulationSettings() {
    return List.of(Setting.STAMP);
  }

  @Override
  public int[] fitPatch(Settings settings, Axes axes, int[] wanted) {
    return Pyramid.fit(wanted, widths(settings).length - 1);
  }

  @Override
  public double fewestWeights(ModelConfig config) {
    int[] widths = widths(config.settings());
    return IntStream.range(2, widths.length)
        .mapToDouble(i -> (double) widths[i - 1] * widths[i])
        .sum();
  }
}
