package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.Findings.Bin;
import dev.varve.geomodel.metrics.Findings.CrossValidation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Scores probabilities of facies against what was found. */
final class Forecasts {
  private static final int BINS = 10;

  private final double[] predicted = new double[BINS];
  private final double[] observed = new double[BINS];
  private final int[] counts = new int[BINS];
  private double brier;
  private double baseline;
  private int cells;

  /** Adds a cell: its realizations' votes by facies, a forecast without wells, and the truth. */
  void add(int[] votes, double[] prior, int truth) {
    int total = Arrays.stream(votes).sum();
    for (int k = 0; k < votes.length; k++) {
      double p = (double) votes[k] / total;
      double outcome = k == truth ? 1 : 0;
      // The last term is what counting only so many realizations adds to the expected score.
      brier += (p - outcome) * (p - outcome) - p * (1 - p) / (total - 1);
      baseline += (prior[k] - outcome) * (prior[k] - outcome);
      int bin = Math.min(BINS - 1, (int) ((long) votes[k] * BINS / total));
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
