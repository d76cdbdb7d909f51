package dev.varve.geomodel.falsification;

import dev.varve.geomodel.metrics.statistics.Mds;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts the scenario from one datum, such as a well. It places the datum's features in every
 * sample by multidimensional scaling (MDS), and estimates each scenario's density there.
 */
final class ScenarioClassifier<F> {
  // MDS is solved on this many samples, and the others are placed by their distances to them.
  private static final int MOST_LANDMARKS = 150;
  private static final int NEAREST = 3;

  private final List<F> landmarks;
  private final ToDoubleBiFunction<F, F> metric;
  private final Mds mds;
  private final double[][] points;
  private final double[] outlierScore;
  private final KernelDensities densities;

  ScenarioClassifier(List<F> samples, ScenarioLabels labels, ToDoubleBiFunction<F, F> metric) {
    this.metric = metric;
    int count = Math.min(MOST_LANDMARKS, samples.size());
    int[] chosen =
        IntStream.range(0, count).map(i -> (int) ((long) i * samples.size() / count)).toArray();
    landmarks = IntStream.of(chosen).mapToObj(samples::get).toList();
    double[][] distances = samples.stream().map(this::distances).toArray(double[][]::new);
    double[][] between = IntStream.of(chosen).mapToObj(i -> distances[i]).toArray(double[][]::new);
    mds = new Mds(between, KernelDensities.MOST_DIMENSIONS);
    points = Stream.of(distances).map(mds::place).toArray(double[][]::new);
    outlierScore = new double[points.length];
    Arrays.setAll(
        outlierScore, i -> outlierScore(distances[i], Arrays.binarySearch(chosen, i) < 0 ? 0 : 1));
    densities = new KernelDensities(points, labels);
  }

  Verdict.Datum classify(String name, F observed, double typicality) {
    double[] place = mds.place(distances(observed));
    double[] posterior = densities.posterior(place);
    return new Verdict.Datum(
        name, posterior, TauModel.divergence(posterior), typicality, place, points);
  }

  /** A p-value: the share of samples that lie at least as far from their nearest neighbours. */
  double typicality(F observed) {
    return tailShare(outlierScore, outlierScore(distances(observed), 0), 1);
  }

  /** The leave-one-out log score. */
  double score() {
    return densities.score();
  }

  /** A sample's leave-one-out posterior. */
  double[] posteriorOf(int sample) {
    return densities.leftOut()[sample];
  }

  double typicalityOf(int sample) {
    return tailShare(outlierScore, outlierScore[sample], 0);
  }

  /** The share of values that are at least so large, if {@code more} such values are added. */
  static double tailShare(double[] values, double least, int more) {
    return (more + DoubleStream.of(values).filter(value -> value >= least - 1e-9).count())
        / (double) (more + values.length);
  }

  private double[] distances(F features) {
    return landmarks.stream()
        .mapToDouble(landmark -> metric.applyAsDouble(features, landmark))
        .toArray();
  }

  // MDS would put a datum that is unlike all samples in their midst, so this takes true distances.
  private static double outlierScore(double[] distances, int skipped) {
    return DoubleStream.of(distances).sorted().skip(skipped).limit(NEAREST).sum();
  }
}
