package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The Brier score and the reliability diagram of predicted probabilities of facies. */
final class BrierScore {
  private static final int BINS = 10;

  private final double[] predicted = new double[BINS];
  private final double[] observed = new double[BINS];
  private final int[] counts = new int[BINS];
  private double brier;
  private double baseline;
  private int cells;

  /**
   * Adds a cell: how many realizations have each facies, a forecast without wells, and the truth.
   */
  void add(int[] hits, double[] prior, int truth) {
    int total = Arrays.stream(hits).sum();
    for (int k = 0; k < hits.length; k++) {
      double p = (double) hits[k] / total;
      double outcome = k == truth ? 1 : 0;
      // The last term is what counting only so many realizations adds to the expected score.
      brier += (p - outcome) * (p - outcome) - p * (1 - p) / (total - 1);
      baseline += (prior[k] - outcome) * (prior[k] - outcome);
      int bin = Math.min(BINS - 1, (int) ((long) hits[k] * BINS / total));
      predicted[bin] += p;
      observed[bin] += outcome;
      counts[bin]++;
    }
    cells++;
  }

  CrossValidation result(int wells, int folds) {
    List<Bin> bins =
        IntStream.range(0, BINS)
            .filter(i -> counts[i] > 0)
            .mapToObj(i -> new Bin(predicted[i] / counts[i], observed[i] / counts[i], counts[i]))
            .toList();
    return new CrossValidation(wells, folds, brier / cells, baseline / cells, bins);
  }
}
