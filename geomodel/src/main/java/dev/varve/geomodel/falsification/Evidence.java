package dev.varve.geomodel.falsification;

import dev.varve.geomodel.metrics.Mds;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One datum, such as a well, as it looks in every sample: what an observed one is judged by. */
final class Evidence<F> {
  // MDS is solved on this many samples, and the others are placed by their distances to them.
  private static final int MOST_LANDMARKS = 150;
  private static final int NEAREST = 3;

  private final List<F> landmarks;
  private final ToDoubleBiFunction<F, F> metric;
  private final Mds mds;
  private final double[][] points;
  private final double[] remoteness;
  private final Densities densities;

  Evidence(List<F> samples, Labels labels, ToDoubleBiFunction<F, F> metric) {
    this.metric = metric;
    int count = Math.min(MOST_LANDMARKS, samples.size());
    int[] chosen =
        IntStream.range(0, count).map(i -> (int) ((long) i * samples.size() / count)).toArray();
    landmarks = IntStream.of(chosen).mapToObj(samples::get).toList();
    double[][] distances = samples.stream().map(this::distances).toArray(double[][]::new);
    mds =
        new Mds(
            IntStream.of(chosen).mapToObj(i -> distances[i]).toArray(double[][]::new),
            Densities.MOST_DIMENSIONS);
    points = Stream.of(distances).map(mds::place).toArray(double[][]::new);
    remoteness = new double[points.length];
    Arrays.setAll(
        remoteness, i -> remoteness(distances[i], Arrays.binarySearch(chosen, i) < 0 ? 0 : 1));
    densities = new Densities(points, labels);
  }

  Verdict.Datum judge(String name, F observed, double typicality) {
    double[] place = mds.place(distances(observed));
    double[] posterior = densities.posterior(place);
    return new Verdict.Datum(name, posterior, Tau.divergence(posterior), typicality, place, points);
  }

  /** The share of samples that lie at least as far from the others. */
  double typicality(F observed) {
    return share(remoteness, remoteness(distances(observed), 0), 1);
  }

  double score() {
    return densities.score();
  }

  /** What {@link #judge} would give a sample, were it not among the others. */
  double[] posteriorOf(int sample) {
    return densities.leftOut()[sample];
  }

  double typicalityOf(int sample) {
    return share(remoteness, remoteness[sample], 0);
  }

  /** The share of values that are at least so large, with so many more that are counted in. */
  static double share(double[] values, double least, int more) {
    return (more + DoubleStream.of(values).filter(value -> value >= least - 1e-9).count())
        / (double) (more + values.length);
  }

  private double[] distances(F features) {
    return landmarks.stream()
        .mapToDouble(landmark -> metric.applyAsDouble(features, landmark))
        .toArray();
  }

  // MDS would put a datum that is unlike all samples in their midst, so this takes true distances.
  private static double remoteness(double[] distances, int skipped) {
    return DoubleStream.of(distances).sorted().skip(skipped).limit(NEAREST).sum();
  }
}
