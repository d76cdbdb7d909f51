package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;

/** Steps through an array in the order of its file, and gives each value's grid and cell. */
public final class ArrayCursor {
  private static final String AXES = "xyzn";
  private static final int STACK_AXIS = 3;
  private static final long LONGEST_AXIS = 2_000_000_000;

  // Both are indexed as AXES is.
  private final int[] length = {1, 1, 1, 1};
  private final int[] at = new int[AXES.length()];
  private final boolean[] reversed = new boolean[AXES.length()];
  private final int[] fastestFirst;
  private final GridSpec spec;

  /** A cursor at the first value. {@code axes} has a letter of "nzyx" for each of {@code shape}. */
  public ArrayCursor(InputFile file, String axes, List<Long> shape, boolean firstAxisFastest) {
    fastestFirst = new int[axes.length()];
    double cells = 1;
    for (int i = 0; i < axes.length(); i++) {
      int axis = AXES.indexOf(axes.charAt(i));
      long size = shape.get(i);
      cells *= axis == STACK_AXIS ? 1 : (double) size;
      if (size < 1 || size > LONGEST_AXIS || cells > LONGEST_AXIS) {
        throw file.fault(
            "the array's shape is " + shape, "give at least one grid, of 1 to 2,000,000,000 cells");
      }
      length[axis] = (int) size;
      fastestFirst[firstAxisFastest ? i : axes.length() - 1 - i] = axis;
    }
    spec = GridSpec.of(length[0], length[1], length[2]);
  }

  /** A cursor over pages of rows, top row first: maps with y up, unless the axes say otherwise. */
  public static ArrayCursor ofPages(
      InputFile file, ReadSettings settings, long pages, long rows, long columns) {
    List<Long> shape = pages == 1 ? List.of(rows, columns) : List.of(pages, rows, columns);
    String axes = settings.axes();
    if (axes == null || axes.length() != shape.size()) {
      axes = pages == 1 ? "yx" : "zyx";
    }
    return new ArrayCursor(file, axes, shape, false).reverse(axes.charAt(axes.length() - 2));
  }

  /** Makes an axis run from its last cell to its first, as the rows of a picture do. */
  public ArrayCursor reverse(char axis) {
    reversed[AXES.indexOf(axis)] = axis != 'n';
    return this;
  }

  /** The size of each grid. */
  public GridSpec spec() {
    return spec;
  }

  /** The number of grids. */
  public int count() {
    return length[STACK_AXIS];
  }

  /** The current value's grid. */
  public int grid() {
    return at[STACK_AXIS];
  }

  /** The current value's cell. */
  public int cell() {
    return (place(2) * length[1] + place(1)) * length[0] + place(0);
  }

  private int place(int axis) {
    return LayerOrder.layer(reversed[axis], length[axis], at[axis]);
  }

  /** Moves to the next value, and says whether there was one. */
  public boolean advance() {
    for (int axis : fastestFirst) {
      if (++at[axis] < length[axis]) {
        return true;
      }
      at[axis] = 0;
    }
    return false;
  }
}
