package dev.varve.geomodel.blocking;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.function.DoubleConsumer;

/** The cells of a regular grid, which may be rotated. */
record RegularCellLocator(GridSpec spec, double cos, double sin) implements CellLocator {
  RegularCellLocator(GridSpec spec) {
    this(
        spec, Math.cos(Math.toRadians(spec.rotation())), Math.sin(Math.toRadians(spec.rotation())));
  }

  /** Whether the grid is one layer that has not been given a place in z. */
  static boolean isMap(GridSpec spec) {
    boolean isUnplaced = spec.origin().z() == 0 && spec.cell().z() == 1;
    return spec.nz() == 1 && isUnplaced && spec.corners().isEmpty();
  }

  @Override
  public int cellOf(Point point) {
    Point at = inCells(point);
    int x = along(at.x(), spec.nx());
    int y = along(at.y(), spec.ny());
    int z = along(at.z(), spec.nz());
    boolean inside = x != OUTSIDE && y != OUTSIDE && z != OUTSIDE;
    return inside && spec.isActive(spec.index(x, y, z)) ? spec.index(x, y, z) : OUTSIDE;
  }

  @Override
  public void crossings(Point a, Point b, DoubleConsumer shares) {
    Point from = inCells(a);
    Point to = inCells(b);
    faces(from.x(), to.x(), spec.nx(), shares);
    faces(from.y(), to.y(), spec.ny(), shares);
    faces(from.z(), to.z(), spec.nz(), shares);
  }

  @Override
  public double offCentre(int cell, Point point) {
    Point at = inCells(point);
    int row = cell / spec.nx();
    int layer = row / spec.ny();
    double dx = at.x() - cell % spec.nx() - 0.5;
    double dy = at.y() - row % spec.ny() - 0.5;
    double dz = at.z() - layer - 0.5;
    return dx * dx + dy * dy + dz * dz;
  }

  @Override
  public String extent() {
    Point origin = spec.origin();
    double along = spec.cell().x() * spec.nx();
    double across = spec.cell().y() * spec.ny();
    String z = spec.isDepth() ? ", depth " : ", z ";
    String x = "x " + span(origin.x(), along * cos, -across * sin);
    String y = ", y " + span(origin.y(), along * sin, across * cos);
    return x + y + (isMap(spec) ? "" : z + span(origin.z(), spec.cell().z() * spec.nz(), 0));
  }

  /** A place in cells from the origin; mid-layer where z does not count. */
  private Point inCells(Point at) {
    Point cell = spec.cell();
    double east = at.x() - spec.origin().x();
    double north = at.y() - spec.origin().y();
    return new Point(
        (east * cos + north * sin) / cell.x(),
        (north * cos - east * sin) / cell.y(),
        Double.isNaN(at.z()) || isMap(spec) ? 0.5 : (at.z() - spec.origin().z()) / cell.z());
  }

  private static int along(double at, int cells) {
    boolean inside = at >= -ON_A_FACE && at <= cells + ON_A_FACE;
    return inside ? Math.min(cells - 1, (int) (at + ON_A_FACE)) : OUTSIDE;
  }

  private static void faces(double from, double to, int cells, DoubleConsumer shares) {
    int last = (int) Math.min(cells, Math.floor(Math.max(from, to)));
    for (int face = (int) Math.max(0, Math.ceil(Math.min(from, to))); face <= last; face++) {
      shares.accept((face - from) / (to - from));
    }
  }

  private static String span(double origin, double one, double other) {
    return CellLocator.format(origin + Math.min(0, one) + Math.min(0, other))
        + " to "
        + CellLocator.format(origin + Math.max(0, one) + Math.max(0, other));
  }
}
