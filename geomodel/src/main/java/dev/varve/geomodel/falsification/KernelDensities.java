package dev.varve.geomodel.falsification;

import dev.varve.geomodel.metrics.statistics.Distribution;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Each scenario's kernel density among points in MDS space. A kernel's bandwidth is the distance to
 * the k-th nearest neighbour, since the informative wells are the rare ones, far out. That k and
 * the dimensions are those that best predict each point's scenario from all the others.
 */
final class KernelDensities {
  static final int MOST_DIMENSIONS = 8;

  private static final int[] DIMENSIONS = {1, 2, 4, MOST_DIMENSIONS};
  private static final double[] NEIGHBOUR_SHARES = {0.5, 0.25, 0.1, 0.04};
  // Smoother choices come first, and a rougher one must gain this many nats over all points.
  private static final double MARGIN = 3;
  // A pseudocount for each scenario at every place, so that none is ruled out by chance.
  private static final double PSEUDOCOUNT = 0.3;

  private final double[][] points;
  private final ScenarioLabels labels;
  private int dimensions;
  private int neighbours;
  private double[][] leftOut;

  KernelDensities(double[][] points, ScenarioLabels labels) {
    this.points = points;
    this.labels = labels;
    // The baseline has no dimensions: it ignores the datum, and gives the prior.
    leftOut = new double[points.length][];
    Arrays.setAll(leftOut, i -> posterior(points[i]));
    double best = labels.logScore(leftOut);
    for (int tried : DIMENSIONS) {
      double[][][] posteriors = new double[NEIGHBOUR_SHARES.length][points.length][];
      for (int i = 0; i < points.length; i++) {
        double[] squares = squares(points[i], tried);
        squares[i] = Double.POSITIVE_INFINITY;
        double[] sorted = DoubleStream.of(squares).sorted().toArray();
        for (int n = 0; n < posteriors.length; n++) {
          posteriors[n][i] = posterior(squares, sorted[neighbours(n)], i);
        }
      }
      for (int n = 0; n < posteriors.length; n++) {
        double score = labels.logScore(posteriors[n]);
        if (score > best + MARGIN / points.length) {
          best = score;
          dimensions = tried;
          neighbours = neighbours(n);
          leftOut = posteriors[n];
        }
      }
    }
  }

  /** How well the points predict each other's scenarios. */
  double score() {
    return labels.logScore(leftOut);
  }

  /** Each point's posterior from the others. */
  double[][] leftOut() {
    return leftOut;
  }

  double[] posterior(double[] point) {
    if (dimensions == 0) {
      return Distribution.shares(
          DoubleStream.generate(() -> 1).limit(labels.scenarios()).toArray());
    }
    double[] squares = squares(point, dimensions);
    return posterior(squares, DoubleStream.of(squares).sorted().toArray()[neighbours], -1);
  }

  private double[] posterior(double[] squares, double reach, int without) {
    double[] likelihoods = new double[labels.scenarios()];
    // The kernel has faded at the reach, which is 0 where many wells are alike.
    double width = reach / 3 + 1e-12;
    for (int i = 0; i < squares.length; i++) {
      likelihoods[labels.of(i)] += Math.exp(-squares[i] / width);
    }
    for (int k = 0; k < likelihoods.length; k++) {
      int count = labels.count(k) - (without >= 0 && labels.of(without) == k ? 1 : 0);
      likelihoods[k] = likelihoods[k] / count + PSEUDOCOUNT * likelihoods.length / squares.length;
    }
    return Distribution.shares(likelihoods);
  }

  private int neighbours(int choice) {
    return Math.min(
        points.length - 2, Math.max(3, (int) (NEIGHBOUR_SHARES[choice] * points.length)));
  }

  private double[] squares(double[] from, int axes) {
    double[] squares = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      for (int axis = 0; axis < axes; axis++) {
        squares[i] += (points[i][axis] - from[axis]) * (points[i][axis] - from[axis]);
      }
    }
    return squares;
  }
}
