package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Group;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groups of realizations and of reference windows: how far apart they are, and their MDS plot. */
record Groups(Figure figure, List<Group> points) {
  private static final int MOST_GROUPS = 8;
  private static final int MOST_MEMBERS = 100;

  /** Compares two or more blocks with at least as many of the reference. */
  static Groups of(List<Block> ensemble, List<Block> reference, int facies) {
    int each = Math.min(MOST_GROUPS, ensemble.size());
    int members = Math.min(MOST_MEMBERS, ensemble.size() / each);
    List<double[]> signatures =
        Parallel.map(
            2 * each,
            g -> {
              int first = g % each * members;
              return SlicedWasserstein.signature(
                  (g < each ? ensemble : reference).subList(first, first + members), facies, g);
            });
    double[][] distances = new double[2 * each][2 * each];
    Distribution across = new Distribution();
    Distribution within = new Distribution();
    for (int a = 0; a < 2 * each; a++) {
      for (int b = 0; b < a; b++) {
        distances[a][b] = SlicedWasserstein.distance(signatures.get(a), signatures.get(b));
        distances[b][a] = distances[a][b];
        if (a >= each) {
          (b < each ? across : within).add(distances[a][b], 1);
        }
      }
    }
    Figure figure =
        new Figure(
            "sliced_wasserstein",
            "Sliced Wasserstein distance",
            "The multi-scale distance from groups of "
                + members
                + " to groups of the reference; lower is better.",
            across.mean(),
            within.mean(),
            Scores.verdict(across.mean() - within.mean(), 0.25 * within.mean()));
    if (Arrays.stream(distances).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      return new Groups(figure, List.of());
    }
    double[][] plane =
        Arrays.stream(distances).map(new Mds(distances, 2)::place).toArray(double[][]::new);
    return new Groups(
        figure,
        IntStream.range(0, 2 * each)
            .mapToObj(g -> new Group(g >= each, plane[g][0], plane[g][1]))
            .toList());
  }
}
