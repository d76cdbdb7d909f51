package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.MdsPoint;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.Mds;
import dev.varve.geomodel.metrics.statistics.SlicedWasserstein;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The sliced Wasserstein distances between groups of windows, as a figure and as an MDS plot. */
record GroupDistances(Figure figure, List<MdsPoint> points) {
  private static final int MOST_GROUPS = 8;
  private static final int MOST_MEMBERS = 100;

  /** Compares two or more windows with at least as many of the reference. */
  static GroupDistances of(List<Window> ensemble, List<Window> reference, int facies) {
    int groups = Math.min(MOST_GROUPS, ensemble.size());
    int members = Math.min(MOST_MEMBERS, ensemble.size() / groups);
    List<Window> both = new ArrayList<>(ensemble.subList(0, groups * members));
    both.addAll(reference.subList(0, groups * members));
    IntFunction<List<Window>> group = g -> both.subList(g * members, (g + 1) * members);
    List<double[]> signatures =
        Parallel.map(2 * groups, g -> SlicedWasserstein.signature(group.apply(g), facies, g));
    double[][] distances = new double[2 * groups][2 * groups];
    Distribution across = new Distribution();
    Distribution within = new Distribution();
    for (int a = 0; a < 2 * groups; a++) {
      for (int b = 0; b < a; b++) {
        distances[a][b] = SlicedWasserstein.distance(signatures.get(a), signatures.get(b));
        distances[b][a] = distances[a][b];
        if (a >= groups) {
          (b < groups ? across : within).add(distances[a][b], 1);
        }
      }
    }
    Figure figure = Metric.SLICED_WASSERSTEIN.of(members).atMost(across.mean(), within.mean());
    List<MdsPoint> points = new ArrayList<>();
    if (Arrays.stream(distances).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
      Mds mds = new Mds(distances, 2);
      for (int g = 0; g < 2 * groups; g++) {
        double[] place = mds.place(distances[g]);
        points.add(new MdsPoint(g >= groups, place[0], place[1]));
      }
    }
    return new GroupDistances(figure, points);
  }
}
