package dev.varve.geomodel.metrics.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The effective permeability of a window, in which sand has 100 and all else 1. */
public final class EffectivePermeability {
  private static final double OF_SAND = 100;

  /** A window with more cells is upscaled to at most so many. */
  public static final int MOST_CELLS = 1 << 17;

  private final int[] size;
  // By axis and upscaled cell: the flow from face to face under a unit difference of pressure.
  private final double[][] conductances = new double[3][];
  private final Window sand;

  /** Takes a window in which only the sand has data. */
  public EffectivePermeability(Window sand) {
    this.sand = sand;
    size = Window.halved(sand.extents(), MOST_CELLS);
    Arrays.setAll(conductances, axis -> new double[size[0] * size[1] * size[2]]);
    int[][] edges = IntStream.range(0, 3).mapToObj(this::edges).toArray(int[][]::new);
    int cell = 0;
    for (int z = 0; z < size[2]; z++) {
      for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++, cell++) {
          int corner = sand.index(edges[0][x], edges[1][y], edges[2][z]);
          int[] end = {edges[0][x + 1], edges[1][y + 1], edges[2][z + 1]};
          int[] box = {end[0] - edges[0][x], end[1] - edges[1][y], end[2] - edges[2][z]};
          for (int axis = 0; axis < 3; axis++) {
            conductances[axis][cell] = conductance(corner, box, axis);
          }
        }
      }
    }
  }

  /** That of a uniform rock with the same flow between two faces, when the others are closed. */
  public double along(int axis) {
    double length = sand.extents()[axis];
    return new SteadyFlow(size, conductances, axis).rate() * length * length / sand.cells().length;
  }

  private int[] edges(int axis) {
    long extent = sand.extents()[axis];
    return IntStream.rangeClosed(0, size[axis]).map(i -> (int) (i * extent / size[axis])).toArray();
  }

  /** The box's rows of cells along an axis conduct side by side, and a row's cells in series. */
  private double conductance(int corner, int[] box, int axis) {
    int second = (axis + 1) % 3;
    int third = (axis + 2) % 3;
    double sum = 0;
    for (int j = 0; j < box[second]; j++) {
      for (int k = 0; k < box[third]; k++) {
        int start = corner + j * sand.stride(second) + k * sand.stride(third);
        double resistance = 0;
        for (int i = 0; i < box[axis]; i++) {
          resistance += sand.cells()[start + i * sand.stride(axis)] >= 0 ? 1 / OF_SAND : 1;
        }
        sum += 1 / resistance;
      }
    }
    return sum;
  }
}
