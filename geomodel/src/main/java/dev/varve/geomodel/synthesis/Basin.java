package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;

/**
 * The frame of a system that fills the grid from its source to the deep. The length and width, in
 * cells, are measured through the middle of the grid, down and across the dip.
 */
record Basin(Valley valley, double length, double width) {
  /** A basin that deepens towards {@code direction}, in degrees anticlockwise from +x. */
  static Basin of(GridSpec spec, double direction) {
    Valley valley = Valley.towards(spec, direction);
    double east = valley.east();
    double north = valley.north();
    // A section is a cut through the middle of a square basin.
    int nx = spec.nx() == 1 ? spec.ny() : spec.nx();
    int ny = spec.ny() == 1 ? spec.nx() : spec.ny();
    return new Basin(
        valley,
        Math.min(nx / Math.abs(east), ny / Math.abs(north)),
        Math.min(nx / Math.abs(north), ny / Math.abs(east)));
  }

  /** How far down the dip a column is: 0 at the source's edge of the grid, 1 at the far edge. */
  double dip(int x, int y) {
    return 0.5 + valley.along(x, y) / length;
  }

  /** How far a column is to the left of the axis, as a share of the width. */
  double strike(int x, int y) {
    return valley.across(x, y) / width;
  }

  /** The x of a point {@code down} cells from the source's edge and {@code left} of the axis. */
  double x(double down, double left) {
    return valley.x(down - length / 2, left);
  }

  double y(double down, double left) {
    return valley.y(down - length / 2, left);
  }
}
