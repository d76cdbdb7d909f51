package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The statistics of a sample of windows. */
final class Summary {
  /** What one window holds: counts by facies, shares by layer and facies, and pairs by lag. */
  record Window(
      double[] counts,
      List<double[]> layers,
      List<Lag.Pairs> pairs,
      LongestChannel.Shape channel) {}

  private final int facies;
  private final int channel;
  private final List<Lag> lags;
  private final List<Patterns> patterns;
  private final List<Distribution> bodySizes;
  private final List<Window> windows;
  private long bodies;
  private long channels;
  private long brokenChannels;

  /** Measures blocks of one size. A negative {@code channel} leaves channels out. */
  Summary(List<Block> blocks, GridSpec size, int facies, int channel) {
    this.facies = facies;
    this.channel = channel;
    lags = Lag.within(size);
    patterns = Stream.of(1, 2, 4).map(stride -> new Patterns(size, facies, stride)).toList();
    bodySizes = Stream.generate(Distribution::new).limit(facies).toList();
    windows = Parallel.map(blocks.size(), i -> measure(blocks.get(i)));
  }

  private Window measure(Block block) {
    Bodies found = new Bodies(block);
    add(found.list());
    patterns.forEach(histogram -> histogram.add(block));
    return new Window(
        block.counts(facies),
        IntStream.range(0, block.nz())
            .mapToObj(z -> Distribution.shares(block.layer(z).counts(facies)))
            .toList(),
        lags.stream().map(lag -> lag.count(block, found.labels(), facies)).toList(),
        channel < 0 ? LongestChannel.Shape.NONE : LongestChannel.of(block, channel));
  }

  // All sums here are whole numbers, so the order of the threads does not matter.
  private synchronized void add(List<Bodies.Body> found) {
    bodies += found.size();
    for (Bodies.Body body : found) {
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
  Distribution over(ToDoubleFunction<Window> statistic) {
    return Distribution.of(windows.stream().mapToDouble(statistic));
  }

  /** The sizes of a facies' bodies, each weighted by its size. */
  Distribution bodySizes(int position) {
    return bodySizes.get(position);
  }

  double brokenShare() {
    return (double) brokenChannels / channels;
  }

  double bodiesRatio(Summary reference) {
    return (double) bodies / windows.size() * reference.windows.size() / reference.bodies;
  }

  double proportionError(Summary reference) {
    double[] ours = proportions();
    double[] theirs = reference.proportions();
    return IntStream.range(0, facies)
        .mapToDouble(k -> Math.abs(ours[k] - theirs[k]))
        .max()
        .orElseThrow();
  }

  double variogramError(Summary reference) {
    double[] theirs = reference.variogram();
    double error = differences(variogram(), theirs).sum();
    return error == 0 ? 0 : error / Arrays.stream(theirs).sum();
  }

  double connectivityError(Summary reference) {
    return differences(connectivity(), reference.connectivity()).average().orElse(Double.NaN);
  }

  double patternError(Summary reference) {
    return IntStream.range(0, patterns.size())
        .mapToDouble(i -> patterns.get(i).divergence(reference.patterns.get(i)))
        .average()
        .orElseThrow();
  }

  double[] proportions() {
    return Distribution.shares(
        IntStream.range(0, facies)
            .mapToDouble(k -> windows.stream().mapToDouble(window -> window.counts()[k]).sum())
            .toArray());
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
        double above = 0;
        double below = 0;
        for (Window window : windows) {
          above += part.applyAsDouble(window.pairs().get(lag), k);
          below += whole.applyAsDouble(window.pairs().get(lag), k);
        }
        ratios.add(above / Math.max(1, below));
      }
    }
    return ratios.build().toArray();
  }

  private static DoubleStream differences(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i]));
  }
}
