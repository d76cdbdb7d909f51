package dev.varve.cli.commands;

import dev.varve.geomodel.grid.GridSpec;
import java.util.Comparator;
import java.util.stream.IntStream;

/** What to simulate to check a new model: so many realizations of a grid. */
record CheckGrid(GridSpec spec, int count) {
  private static final double LEAST_OVER_PATCH = 1.25;
  private static final int MOST_REALIZATIONS = 8;
  private static final int MOST_CELLS_IN_BLOCK = 6_400_000;
  private static final int MOST_CELLS_IN_MAP = 1 << 18;
  private static final int CELLS_IN_ALL = 1 << 19;
  private static final int CELLS_IN_ALL_IF_SLOW = 1 << 15;

  /**
   * The image's size as far as that is quick, and wider and longer than the patch in any case.
   *
   * @param isQuick whether the method makes millions of cells in seconds
   */
  static CheckGrid of(GridSpec image, GridSpec patch, boolean isQuick) {
    // Not thicker than the patch, since an image's layers often follow a trend from base to top.
    int[] least = {widerThan(patch.nx()), widerThan(patch.ny()), patch.nz()};
    int[] own = {image.nx(), image.ny(), image.nz()};
    int[] size = IntStream.range(0, 3).map(axis -> Math.max(least[axis], own[axis])).toArray();
    boolean isBlock = IntStream.of(least).allMatch(extent -> extent > 1);
    double most = !isQuick ? 0 : isBlock ? MOST_CELLS_IN_BLOCK : MOST_CELLS_IN_MAP;
    while ((double) size[0] * size[1] * size[2] > most) {
      int largest =
          IntStream.range(0, 3)
              .boxed()
              .max(Comparator.comparingDouble(axis -> (double) size[axis] / least[axis]))
              .orElseThrow();
      if (size[largest] == least[largest]) {
        break;
      }
      size[largest]--;
    }
    GridSpec spec = GridSpec.of(size[0], size[1], size[2]);
    int fitting = (isQuick ? CELLS_IN_ALL : CELLS_IN_ALL_IF_SLOW) / spec.cells();
    return new CheckGrid(spec, Math.max(1, Math.min(MOST_REALIZATIONS, fitting)));
  }

  private static int widerThan(int patch) {
    return patch == 1 ? 1 : (int) Math.ceil(LEAST_OVER_PATCH * patch);
  }
}
