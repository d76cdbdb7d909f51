package dev.varve.geomodel.geostatistics;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/** The transform between a histogram and the standard normal distribution, as a rising polygon. */
public final class NormalScores {
  private static final int MOST_POINTS = 1000;

  private final double[] scores;
  private final double[] values;
  private final boolean isBounded;

  private NormalScores(double[] scores, double[] values, boolean isBounded) {
    this.scores = scores;
    this.values = values;
    this.isBounded = isBounded;
  }

  /** That of a normal distribution. */
  public static NormalScores normal(double mean, double deviation) {
    return new NormalScores(new double[] {0, 1}, new double[] {mean, mean + deviation}, false);
  }

  /** That of two or more weighted samples. No value lies beyond the least and the greatest. */
  public static NormalScores of(double[] samples, double[] weights) {
    int[] order =
        IntStream.range(0, samples.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> samples[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double total = DoubleStream.of(weights).sum();
    DoubleStream.Builder scores = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double below = 0;
    for (int i = 0; i < order.length; below += weights[order[i++]]) {
      if (i % (order.length / MOST_POINTS + 1) == 0 || i == order.length - 1) {
        scores.add(Math.sqrt(2) * Erf.erfInv(2 * (below + weights[order[i]] / 2) / total - 1));
        values.add(samples[order[i]]);
      }
    }
    return new NormalScores(scores.build().toArray(), values.build().toArray(), true);
  }

  /** Whether every score has the same value. */
  public boolean isConstant() {
    return values[0] == values[values.length - 1];
  }

  /** The value of a score. */
  public double value(double score) {
    return interpolate(scores, values, score, firstAbove(scores, score));
  }

  /** The score of a value. Equal samples all get the mean of their scores. */
  public double score(double value) {
    int end = firstAbove(values, value);
    int start = firstAbove(values, Math.nextDown(value));
    return isConstant()
        ? 0
        : start < end
            ? meanBetween(scores[start], scores[end - 1])
            : interpolate(values, scores, value, end);
  }

  // That of the standard normal distribution, cut off at two scores.
  private static double meanBetween(double low, double high) {
    return high - low < 1e-3
        ? (low + high) / 2
        : (StrictMath.exp(-low * low / 2) - StrictMath.exp(-high * high / 2))
            / (Math.sqrt(Math.PI / 2) * Erf.erf(low / Math.sqrt(2), high / Math.sqrt(2)));
  }

  private double interpolate(double[] from, double[] to, double at, int above) {
    if (isBounded && (above == 0 || above == from.length)) {
      return to[Math.max(0, above - 1)];
    }
    int i = Math.max(1, Math.min(from.length - 1, above));
    return to[i - 1] + (to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]);
  }

  private static int firstAbove(double[] sorted, double value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      low = sorted[middle] <= value ? middle + 1 : low;
      high = sorted[middle] <= value ? high : middle;
    }
    return low;
  }
}
