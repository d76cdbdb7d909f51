package dev.varve.geomodel.examples;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Facies proportions of patches, which differ from the images' where edges are unlike middles. */
public final class Proportions {
  private static final double NOTABLE_DIFFERENCE = 0.025;

  private Proportions() {}

  /** The share of each facies among the cells with data. */
  public static double[] of(Stream<byte[]> grids, int classes) {
    long[] counts = new long[classes];
    grids.forEach(
        cells -> {
          for (byte cell : cells) {
            if (cell != Grid.NO_DATA) {
              counts[cell]++;
            }
          }
        });
    return of(counts);
  }

  static double[] of(long[] counts) {
    double total = (double) Math.max(1, Arrays.stream(counts).sum());
    return Arrays.stream(counts).mapToDouble(count -> count / total).toArray();
  }

  /** Whether shares are those of the whole images, but for a difference that does not matter. */
  public static boolean areLikeImages(double[] shares, ModelConfig config) {
    return IntStream.range(0, shares.length)
        .allMatch(i -> Math.abs(shares[i] - config.proportions().get(i)) < NOTABLE_DIFFERENCE);
  }

  /** Both sets of proportions in words, if those of random patches are not the images'. */
  public static Optional<String> note(Patches patches, ModelConfig config) {
    List<Double> whole = config.proportions();
    double[] drawn = patches.proportions();
    if (areLikeImages(drawn, config)) {
      return Optional.empty();
    }
    StringJoiner both = new StringJoiner(", ");
    for (int i = 0; i < drawn.length; i++) {
      String name = config.facies().get(i).name();
      both.add(
          String.format(
              Locale.ROOT, "%s %.0f%% against %.0f%%", name, 100 * drawn[i], 100 * whole.get(i)));
    }
    return Optional.of(
        "Proportions in patches, which the model learns, differ from the images': " + both);
  }
}
