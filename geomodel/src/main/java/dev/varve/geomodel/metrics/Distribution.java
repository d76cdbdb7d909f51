package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.Findings.Histogram;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values with weights, and the arithmetic of shares. */
final class Distribution {
  private static final int BINS = 20;

  private final TreeMap<Double, Double> weights = new TreeMap<>();
  private double total;

  /** Values of equal weight. */
  static Distribution of(DoubleStream values) {
    Distribution all = new Distribution();
    values.forEachOrdered(value -> all.add(value, 1));
    return all;
  }

  /** Adds a value, unless it is NaN. */
  void add(double value, double weight) {
    if (!Double.isNaN(value)) {
      weights.merge(value, weight, Double::sum);
      total += weight;
    }
  }

  boolean isEmpty() {
    return weights.isEmpty();
  }

  double mean() {
    return weights.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum() / total;
  }

  /** The least value at or below which this share of the weight lies. */
  double quantile(double share) {
    double below = 0;
    for (Map.Entry<Double, Double> entry : weights.entrySet()) {
      below += entry.getValue();
      if (below >= share * total) {
        return entry.getKey();
      }
    }
    return Double.NaN;
  }

  Distribution log10() {
    Distribution logs = new Distribution();
    weights.forEach((value, weight) -> logs.add(Math.log10(value), weight));
    return logs;
  }

  /** The Wasserstein-1 distance: the area between the two cumulative distributions. */
  double wasserstein(Distribution other) {
    if (isEmpty() || other.isEmpty()) {
      return Double.NaN;
    }
    SortedMap<Double, Double> steps = new TreeMap<>();
    weights.forEach((value, weight) -> steps.merge(value, weight / total, Double::sum));
    other.weights.forEach(
        (value, weight) -> steps.merge(value, -weight / other.total, Double::sum));
    double area = 0;
    double gap = 0;
    double last = 0;
    for (Map.Entry<Double, Double> step : steps.entrySet()) {
      area += Math.abs(gap) * (step.getKey() - last);
      gap += step.getValue();
      last = step.getKey();
    }
    return area;
  }

  /** These values and the reference's in common bins; nothing if there are no values. */
  Optional<Histogram> histogram(
      String kind,
      @Nullable Facies facies,
      String title,
      String label,
      @Nullable Distribution reference) {
    if (isEmpty()) {
      return Optional.empty();
    }
    Distribution other = reference == null || reference.isEmpty() ? this : reference;
    double low = Math.min(weights.firstKey(), other.weights.firstKey());
    double high = Math.max(weights.lastKey(), other.weights.lastKey());
    double width = (high > low ? high - low : 1) / BINS;
    double[] edges = IntStream.rangeClosed(0, BINS).mapToDouble(i -> low + i * width).toArray();
    double[] theirs =
        reference == null || reference.isEmpty() ? null : reference.binned(low, width);
    return Optional.of(
        new Histogram(kind, facies, title, label, edges, binned(low, width), theirs));
  }

  private double[] binned(double low, double width) {
    double[] bins = new double[BINS];
    weights.forEach(
        (value, weight) ->
            bins[Math.min(BINS - 1, (int) ((value - low) / width))] += weight / total);
    return bins;
  }

  /** Counts as shares of their sum. */
  static double[] shares(double[] counts) {
    double sum = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> count / sum).toArray();
  }

  /** One outcome's part of an entropy, in bits. */
  static double entropy(double p) {
    return p == 0 ? 0 : -p * Math.log(p) / Math.log(2);
  }

  /** One outcome's part of a Jensen-Shannon divergence, in bits. */
  static double jensenShannon(double p, double q) {
    return Math.max(0, entropy((p + q) / 2) - (entropy(p) + entropy(q)) / 2);
  }
}
