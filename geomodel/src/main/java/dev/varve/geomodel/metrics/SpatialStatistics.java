package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Lag;
import dev.varve.geomodel.metrics.statistics.LongestChannel;
import dev.varve.geomodel.metrics.statistics.LongestChannel.Shape;
import dev.varve.geomodel.metrics.statistics.PatternHistogram;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** The spatial statistics of a sample of windows, and their distances from another sample's. */
final class SpatialStatistics {
  /** What one window holds: counts by facies, shares by layer and facies, and pairs by lag. */
  record Measures(double[] counts, List<double[]> layers, List<Lag.Pairs> pairs, Shape channel) {}

  private final int facies;
  private final int channel;
  private final List<Lag> lags;
  private final List<PatternHistogram> patterns;
  private final List<Distribution> bodySizes;
  private final List<Measures> windows;
  private long bodies;
  private long channels;
  private long brokenChannels;

  /** Measures windows of one size. A negative {@code channel} leaves channels out. */
  SpatialStatistics(List<Window> sample, GridSpec size, int facies, int channel) {
    this.facies = facies;
    this.channel = channel;
    lags = Lag.within(size);
    patterns =
        Stream.of(1, 2, 4).map(stride -> new PatternHistogram(size, facies, stride)).toList();
    bodySizes = Stream.generate(Distribution::new).limit(facies).toList();
    windows = Parallel.map(sample.size(), i -> measure(sample.get(i)));
  }

  private Measures measure(Window window) {
    Geobodies found = new Geobodies(window);
    add(found.list());
    patterns.forEach(histogram -> histogram.add(window));
    return new Measures(
        window.counts(facies),
        IntStream.range(0, window.nz())
            .mapToObj(z -> Distribution.shares(window.layer(z).counts(facies)))
            .toList(),
        lags.stream().map(lag -> lag.count(window, found.labels(), facies)).toList(),
        channel < 0 ? Shape.NONE : LongestChannel.of(window, channel));
  }

  // All sums here are whole numbers, so the order of the threads does not matter.
  private synchronized void add(List<Geobodies.Body> found) {
    bodies += found.size();
    for (Geobodies.Body body : found) {
      bodySizes.get(body.facies()).add(body.size(), body.size());
      if (body.facies() == channel) {
        channels++;
        brokenChannels += body.isBroken() ? 1 : 0;
      }
    }
  }

  List<Lag> lags() {
    return lags;
  }

  /** How a statistic varies between the windows. */
  Distribution over(ToDoubleFunction<Measures> statistic) {
    return Distribution.of(windows.stream().mapToDouble(statistic));
  }

  /** How a measure of the longest channel varies between the windows. */
  Distribution channels(ToDoubleFunction<Shape> measure) {
    return over(window -> measure.applyAsDouble(window.channel()));
  }

  /** The sizes of a facies' bodies, each weighted by its size. */
  Distribution bodySizes(int position) {
    return bodySizes.get(position);
  }

  double brokenShare() {
    return (double) brokenChannels / channels;
  }

  double bodiesRatio(SpatialStatistics reference) {
    return (double) bodies / windows.size() * reference.windows.size() / reference.bodies;
  }

  double proportionError(SpatialStatistics reference) {
    return MathArrays.distanceInf(proportions(), reference.proportions());
  }

  double variogramError(SpatialStatistics reference) {
    double[] target = reference.variogram();
    double error = differences(variogram(), target).sum();
    return error == 0 ? 0 : error / Arrays.stream(target).sum();
  }

  double connectivityError(SpatialStatistics reference) {
    return differences(connectivity(), reference.connectivity()).average().orElse(Double.NaN);
  }

  double patternError(SpatialStatistics reference) {
    return IntStream.range(0, patterns.size())
        .mapToDouble(i -> patterns.get(i).divergence(reference.patterns.get(i)))
        .average()
        .orElseThrow();
  }

  double[] proportions() {
    double[] counts = new double[facies];
    Arrays.setAll(counts, k -> windows.stream().mapToDouble(window -> window.counts()[k]).sum());
    return Distribution.shares(counts);
  }

  private double[] variogram() {
    return pooled((pairs, k) -> pairs.mixed()[k], (pairs, k) -> pairs.all());
  }

  private double[] connectivity() {
    return pooled((pairs, k) -> pairs.joined()[k], (pairs, k) -> pairs.same()[k]);
  }

  /** A ratio of sums over all windows, for each scored lag and each facies. */
  private double[] pooled(
      ToDoubleBiFunction<Lag.Pairs, Integer> part, ToDoubleBiFunction<Lag.Pairs, Integer> whole) {
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (int lag = 0; lag < lags.size(); lag++) {
      for (int k = 0; k < facies && lags.get(lag).isScored(); k++) {
        double numerator = 0;
        double denominator = 0;
        for (Measures window : windows) {
          numerator += part.applyAsDouble(window.pairs().get(lag), k);
          denominator += whole.applyAsDouble(window.pairs().get(lag), k);
        }
        ratios.add(numerator / Math.max(1, denominator));
      }
    }
    return ratios.build().toArray();
  }

  private static DoubleStream differences(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i]));
  }
}
