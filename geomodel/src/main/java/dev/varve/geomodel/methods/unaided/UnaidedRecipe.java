package dev.varve.geomodel.methods.unaided;

import dev.varve.gan.networks.Ladder;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.Axes;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Drilling;
import dev.varve.geomodel.learning.Pyramid;
import dev.varve.geomodel.learning.Recipe;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * What the methods share whose network must honour the wells unaided: the GANs and latent
 * diffusion. Each has levels, whose widths run from the coarsest to the finest.
 */
public abstract class UnaidedRecipe implements Recipe {
  private static final double SHARE_WITHOUT_WELLS = 0.2;

  /** The setting of the most wells in a training patch. */
  static Setting trainingWells(String usual) {
    return new Setting(
        "training-wells", "MIN,MAX", "Random wells in each patch (default: " + usual + ").");
  }

  /** The widths, of which there are two or more. */
  static int[] widths(Settings settings) {
    int[] widths = settings.integers("widths", 8, 2, 1024);
    if (widths.length < 2 || IntStream.of(widths).anyMatch(width -> width % 2 != 0)) {
      throw new InputException(
          "--widths cannot be '" + settings.text("widths") + "'", "give two or more even numbers");
    }
    return widths;
  }

  /** The halvings of a model's patch, from the finest level on. */
  static Pyramid pyramid(Blueprint blueprint) {
    return Pyramid.of(blueprint.patch(), widths(blueprint.settings()).length - 1);
  }

  /** A model's levels. */
  static Ladder ladder(Blueprint blueprint) {
    List<int[]> doublings = new ArrayList<>(pyramid(blueprint).halvings());
    Collections.reverse(doublings);
    return new Ladder(widths(blueprint.settings()), doublings, blueprint.facies().size());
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
  public int[] usualPatch(Settings settings, Axes axes) {
    return axes.rank() == 3
        ? new int[] {16, 32, 32}
        : Arrays.copyOf(new int[] {64, 64}, axes.rank());
  }

  @Override
  public int[] fitPatch(Settings settings, int[] wanted) {
    return Pyramid.fit(wanted, widths(settings).length - 1);
  }

  @Override
  public double fewestWeights(Blueprint blueprint) {
    int[] widths = widths(blueprint.settings());
    return IntStream.range(2, widths.length)
        .mapToDouble(i -> (double) widths[i - 1] * widths[i - 2])
        .sum();
  }

  /** The numbers at the coarsest level of a patch, each of which a dense layer has a weight for. */
  static double coarsestFeatures(Blueprint blueprint) {
    Ladder ladder = ladder(blueprint);
    return (double) Axes.cells(blueprint.patch())
        / Axes.cells(ladder.block(0))
        * ladder.widths()[0];
  }
}
