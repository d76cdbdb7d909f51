package dev.varve.geomodel.metrics.statistics;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** An empirical distribution of weighted values, and the arithmetic of probabilities. */
public final class Distribution {

  private final TreeMap<Double, Double> weights = new TreeMap<>();
  private double total;

  /** Values of equal weight. */
  public static Distribution of(DoubleStream values) {
    Distribution all = new Distribution();
    values.forEachOrdered(value -> all.add(value, 1));
    return all;
  }

  /** Adds a value, unless it is NaN. */
  public void add(double value, double weight) {
    if (!Double.isNaN(value)) {
      weights.merge(value, weight, Double::sum);
      total += weight;
    }
  }

  /** Whether there are no values. */
  public boolean isEmpty() {
    return weights.isEmpty();
  }

  /** The least value, of which there must be one. */
  public double min() {
    return weights.firstKey();
  }

  /** The greatest value, of which there must be one. */
  public double max() {
    return weights.lastKey();
  }

  /** The weighted mean, or NaN without values. */
  public double mean() {
    return weights.entrySet().stream().mapToDouble(e -> e.getKey() * e.getValue()).sum() / total;
  }

  /** The least value at or below which this share of the weight lies. */
  public double quantile(double share) {
    double below = 0;
    for (Map.Entry<Double, Double> entry : weights.entrySet()) {
      below += entry.getValue();
      if (below >= share * total) {
        return entry.getKey();
      }
    }
    return Double.NaN;
  }

  /** The logarithms of the values, with the same weights. */
  public Distribution log10() {
    Distribution logs = new Distribution();
    weights.forEach((value, weight) -> logs.add(Math.log10(value), weight));
    return logs;
  }

  /** The Wasserstein-1 distance: the area between the two cumulative distributions. */
  public double wasserstein(Distribution other) {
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

  /** The shares of the weight in bins from {@code low} up. The last bin has no upper end. */
  public double[] binned(double low, double width, int count) {
    double[] bins = new double[count];
    weights.forEach(
        (value, weight) ->
            bins[Math.min(count - 1, (int) ((value - low) / width))] += weight / total);
    return bins;
  }

  /** Counts as shares of their sum. */
  public static double[] shares(double[] counts) {
    double sum = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> count / sum).toArray();
  }

  /** One outcome's part of an entropy, in bits. */
  public static double entropy(double p) {
    return p == 0 ? 0 : -p * Math.log(p) / Math.log(2);
  }

  /** One outcome's part of a Jensen-Shannon divergence, in bits. */
  public static double jensenShannon(double p, double q) {
    return Math.max(0, entropy((p + q) / 2) - (entropy(p) + entropy(q)) / 2);
  }
}
