package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;

/** Coordinates along and across the flow, from the middle of a grid, in cells. */
record Valley(int nx, int ny, double east, double north) {
  /** A valley that runs {@code azimuth} degrees clockwise from the y axis. */
  static Valley of(GridSpec spec, double azimuth) {
    double angle = Math.toRadians(azimuth);
    return new Valley(spec.nx(), spec.ny(), StrictMath.sin(angle), StrictMath.cos(angle));
  }

  /** A valley that runs {@code direction} degrees anticlockwise from the x axis. */
  static Valley towards(GridSpec spec, double direction) {
    return of(spec, 90 - direction);
  }

  /** How far the grid reaches along the flow. */
  double halfLength() {
    return (nx * Math.abs(east) + ny * Math.abs(north)) / 2;
  }

  /** How far the grid reaches across the flow. */
  double halfWidth() {
    return (nx * Math.abs(north) + ny * Math.abs(east)) / 2;
  }

  double x(double along, double across) {
    return (nx - 1) / 2.0 + along * east - across * north;
  }

  double y(double along, double across) {
    return (ny - 1) / 2.0 + along * north + across * east;
  }
}
