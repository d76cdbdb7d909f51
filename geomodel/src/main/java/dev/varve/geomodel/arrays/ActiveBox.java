package dev.varve.geomodel.arrays;

import dev.varve.geomodel.grid.GridSpec;
import java.io.Serializable;
import java.util.BitSet;

/** The smallest box that holds a grid's active cells: its first cell, and its size in cells. */
public record ActiveBox(int x, int y, int z, GridSpec size) implements Serializable {
  /** The box of a grid that has an active cell. */
  public static ActiveBox of(GridSpec spec) {
    int[] least = {spec.nx(), spec.ny(), spec.nz()};
    int[] most = {0, 0, 0};
    for (int cell = 0; cell < spec.cells(); cell++) {
      if (spec.isActive(cell)) {
        int row = cell / spec.nx();
        int[] at = {cell % spec.nx(), row % spec.ny(), row / spec.ny()};
        for (int axis = 0; axis < 3; axis++) {
          least[axis] = Math.min(least[axis], at[axis]);
          most[axis] = Math.max(most[axis], at[axis]);
        }
      }
    }
    GridSpec size =
        GridSpec.of(most[0] - least[0] + 1, most[1] - least[1] + 1, most[2] - least[2] + 1);
    return new ActiveBox(least[0], least[1], least[2], size.withDepth(spec.isDepth()));
  }

  /** The number in the whole grid of one of the box's cells. */
  public int inGrid(GridSpec spec, int cell) {
    int row = cell / size.nx();
    return spec.index(x + cell % size.nx(), y + row % size.ny(), z + row / size.ny());
  }

  /** The number in the box of one of the whole grid's cells, which must lie in it. */
  public int inBox(GridSpec spec, int cell) {
    int row = cell / spec.nx();
    return size.index(cell % spec.nx() - x, row % spec.ny() - y, row / spec.ny() - z);
  }

  /** The same grid, with every cell active. */
  public static GridSpec allActive(GridSpec grid) {
    BitSet all = new BitSet();
    all.set(0, grid.cells());
    return grid.withActive(all);
  }
}
