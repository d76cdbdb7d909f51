package dev.varve.geomodel.geostatistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The correlation that two normal scores need, so that their values have a given one. It is higher
 * than that, since the transforms are not straight.
 */
public final class ScoreCorrelation {
  private static final int QUANTILES = 200;
  private static final int HALVINGS = 14;

  private ScoreCorrelation() {}

  /** Found by bisection, between {@code -most} and {@code most}. */
  public static double of(NormalScores first, NormalScores second, double ofValues, double most) {
    double[] scores =
        IntStream.range(0, QUANTILES)
            .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / QUANTILES - 1))
            .toArray();
    double[] xs = new double[QUANTILES * QUANTILES];
    double[] ys = new double[xs.length];
    Arrays.setAll(xs, i -> first.value(scores[i / QUANTILES]));
    double found = 0;
    for (int halving = 1; halving <= HALVINGS && ofValues != 0; halving++) {
      double tried = found;
      Arrays.setAll(
          ys,
          i ->
              second.value(
                  tried * scores[i / QUANTILES]
                      + Math.sqrt(1 - tried * tried) * scores[i % QUANTILES]));
      found += Math.scalb(pearson(xs, ys) < ofValues ? most : -most, -halving);
    }
    return found;
  }

  /** Pearson's correlation; NaN if either is constant. */
  public static double pearson(double[] xs, double[] ys) {
    double meanX = DoubleStream.of(xs).average().orElse(0);
    double meanY = DoubleStream.of(ys).average().orElse(0);
    double products = 0;
    double squaresX = 0;
    double squaresY = 0;
    for (int i = 0; i < xs.length; i++) {
      products += (xs[i] - meanX) * (ys[i] - meanY);
      squaresX += (xs[i] - meanX) * (xs[i] - meanX);
      squaresY += (ys[i] - meanY) * (ys[i] - meanY);
    }
    return products / Math.sqrt(squaresX * squaresY);
  }
}
