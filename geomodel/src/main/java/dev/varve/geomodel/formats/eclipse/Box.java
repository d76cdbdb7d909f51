package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.List;

/** A block of cells. Its limits are I1, I2, J1, J2, K1 and K2, inclusive and counted from 1. */
record Box(GridSpec grid, List<Integer> limits) {
  static Box whole(GridSpec grid) {
    return new Box(grid, List.of(1, grid.nx(), 1, grid.ny(), 1, grid.nz()));
  }

  /** This box with the limits that are given; an empty or missing item leaves its own. */
  Box with(List<String> items, KeywordData source) {
    List<Integer> changed = new ArrayList<>(limits);
    boolean valid = items.stream().skip(6).allMatch(String::isEmpty);
    for (int i = 0; i < 6; i++) {
      boolean isGiven = i < items.size() && !items.get(i).isEmpty();
      double limit = isGiven ? Numbers.parse(items.get(i)) : limits.get(i);
      changed.set(i, (int) limit);
      valid &= Numbers.isInt(limit) && limit >= (i % 2 == 0 ? 1 : changed.get(i - 1));
      valid &= limit <= whole(grid).limits.get(i | 1);
    }
    if (!valid) {
      throw source.fault(
          "has the box " + Text.quote(String.join(" ", items)) + ", not one in a grid of " + grid,
          "give the first and last I, J and K, counted from 1");
    }
    return new Box(grid, changed);
  }

  /** The number of cells along axis 0, 1 or 2. */
  int along(int axis) {
    return limits.get(2 * axis + 1) - limits.get(2 * axis) + 1;
  }

  int cells() {
    return along(0) * along(1) * along(2);
  }

  boolean isWhole() {
    return cells() == grid.cells();
  }

  /** The grid's index of the box's nth cell. */
  int cell(int n) {
    int row = n / along(0);
    return grid.index(
        limits.get(0) - 1 + n % along(0),
        limits.get(2) - 1 + row % along(1),
        limits.get(4) - 1 + row / along(1));
  }
}
