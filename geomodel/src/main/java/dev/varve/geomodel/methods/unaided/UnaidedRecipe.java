package dev.varve.geomodel.methods.unaided;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Drilling;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Recipe;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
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
  boolean hasFeaturesInEachCell() {
    return true;
  }

  /** The widths from the grid's own level on, of which there are two or more. */
  int[] widths(Settings settings) {
    int[] given = settings.integers("widths", 8, 2, 1024);
    int[] widths =
        IntStream.concat(
                hasFeaturesInEachCell() ? IntStream.empty() : IntStream.of(0), IntStream.of(given))
            .toArray();
    if (widths.length < 2 || IntStream.of(widths).anyMatch(width -> width % 2 != 0)) {
      throw new InputException(
          "--widths cannot be '" + settings.text("widths") + "'", "give two or more even numbers");
    }
    return widths;
  }

  Levels levels(Blueprint blueprint) {
    return Levels.of(blueprint, widths(blueprint.settings()));
  }

  /** Vertical wells in the number that the settings ask; and in some patches, none. */
  static BiConsumer<Drilling, Random> columns(Settings settings) {
    return columns(settings, SHARE_WITHOUT_WELLS);
  }

  static BiConsumer<Drilling, Random> columns(Settings settings, double shareWithout) {
    IntSummaryStatistics counts =
        IntStream.of(settings.integers("training-wells", 2, 0, 100_000)).summaryStatistics();
    return (drilling, random) ->
        drilling.columns(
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
  public double fewestWeights(Blueprint blueprint) {
    int[] widths = widths(blueprint.settings());
    return IntStream.range(2, widths.length)
        .mapToDouble(i -> (double) widths[i - 1] * widths[i])
        .sum();
  }
}
