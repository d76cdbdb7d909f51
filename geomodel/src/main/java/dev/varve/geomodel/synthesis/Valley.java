package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;

/** Coordinates along and across the flow, from the middle of a grid, in cells. */
record Valley(int nx, int ny, double east, double north) {

  /** A valley that runs {@code direction} degrees anticlockwise from the x axis. */
  static Valley towards(GridSpec spec, double direction) {
    double azimuth = Math.toRadians(90 - direction);
    return new Valley(spec.nx(), spec.ny(), StrictMath.sin(azimuth), StrictMath.cos(azimuth));
  }

  /** How far the grid reaches along the flow. */
  double halfLength() {
    return (nx * Math.abs(east) + ny * Math.abs(north)) / 2;
  }

  /** How far the grid reaches across the flow. */
  double halfWidth() {
    return (nx * Math.abs(north) + ny * Math.abs(east)) / 2;
  }

  /** How far a column lies downstream of the middle. */
  double along(int x, int y) {
    return (x - (nx - 1) / 2.0) * east + (y - (ny - 1) / 2.0) * north;
  }

  /** How far a column lies to the left of the axis. */
  double across(int x, int y) {
    return (y - (ny - 1) / 2.0) * east - (x - (nx - 1) / 2.0) * north;
  }

  double x(double along, double across) {
    return (nx - 1) / 2.0 + along * east - across * north;
  }

  double y(double along, double across) {
    return (ny - 1) / 2.0 + along * north + across * east;
  }
}
