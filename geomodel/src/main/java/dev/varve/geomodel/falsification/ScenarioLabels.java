package dev.varve.geomodel.falsification;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The scenario of each sample, in one list of the samples of all scenarios. */
final class ScenarioLabels {
  private final int[] counts;
  private final int[] scenarios;

  ScenarioLabels(int... counts) {
    this.counts = counts.clone();
    scenarios =
        IntStream.range(0, counts.length)
            .flatMap(k -> IntStream.generate(() -> k).limit(counts[k]))
            .toArray();
  }

  int scenarios() {
    return counts.length;
  }

  int samples() {
    return scenarios.length;
  }

  int count(int scenario) {
    return counts[scenario];
  }

  int of(int sample) {
    return scenarios[sample];
  }

  /** The mean of a function of the posterior that each sample gives its own scenario. */
  double mean(double[][] posteriors, DoubleUnaryOperator ofOwn) {
    return IntStream.range(0, scenarios.length)
            .mapToDouble(i -> ofOwn.applyAsDouble(posteriors[i][of(i)]) / count(of(i)))
            .sum()
        / counts.length;
  }

  /** The logarithmic scoring rule: higher is better, and calibrated posteriors score highest. */
  double logScore(double[][] posteriors) {
    return mean(posteriors, Math::log);
  }
}
