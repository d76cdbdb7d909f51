package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;

/**
 * A straight line on the map, from (x0, y0) to (x0 + dx, y0 + dy), in cells.
 *
 * @param inverseSquare of its length, which spares a division for each column near it
 */
record Segment(double x0, double y0, double dx, double dy, double inverseSquare) {
  /** A rectangle of a grid's columns, ends included. */
  record Bounds(int firstX, int lastX, int firstY, int lastY) {}

  Segment(double x0, double y0, double dx, double dy) {
    this(x0, y0, dx, dy, 1 / Math.max(1e-12, dx * dx + dy * dy));
  }

  /** The bounding box, widened by a margin and clipped to the grid. */
  Bounds bounds(GridSpec spec, double margin) {
    return new Bounds(
        Math.max(0, (int) Math.ceil(x0 + Math.min(0, dx) - margin)),
        Math.min(spec.nx() - 1, (int) Math.floor(x0 + Math.max(0, dx) + margin)),
        Math.max(0, (int) Math.ceil(y0 + Math.min(0, dy) - margin)),
        Math.min(spec.ny() - 1, (int) Math.floor(y0 + Math.max(0, dy) + margin)));
  }

  /** The squared distance from a column to the nearest point of the segment. */
  double squaredDistance(int x, int y) {
    double along = ((x - x0) * dx + (y - y0) * dy) * inverseSquare;
    along = along < 0 ? 0 : along > 1 ? 1 : along;
    double offX = x - x0 - along * dx;
    double offY = y - y0 - along * dy;
    return offX * offX + offY * offY;
  }
}
