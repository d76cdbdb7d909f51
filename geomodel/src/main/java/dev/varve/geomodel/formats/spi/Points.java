package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.List;
import java.util.stream.IntStream;

/** The corners of cells, and arithmetic on points, in the user's coordinates. */
public final class Points {
  private Points() {}

  /** {@code a + times * b}. */
  public static Point sum(Point a, double times, Point b) {
    return new Point(a.x() + times * b.x(), a.y() + times * b.y(), a.z() + times * b.z());
  }

  /** {@code a - b}. */
  public static Point minus(Point a, Point b) {
    return sum(a, -1, b);
  }

  /** The distance between two points. */
  public static double distance(Point a, Point b) {
    return Math.hypot(Math.hypot(a.x() - b.x(), a.y() - b.y()), a.z() - b.z());
  }

  /** The centroid. */
  public static Point mean(List<Point> points) {
    Point all = points.stream().reduce(new Point(0, 0, 0), (a, b) -> sum(a, 1, b));
    return new Point(all.x() / points.size(), all.y() / points.size(), all.z() / points.size());
  }

  /** A corner of a regular or corner-point grid's cell, numbered as in {@link Corners#corner}. */
  public static Point corner(GridSpec spec, int cell, int corner) {
    int x = cell % spec.nx();
    int y = cell / spec.nx() % spec.ny();
    int z = cell / spec.nx() / spec.ny();
    if (spec.corners().isPresent()) {
      return spec.corners().get().corner(x, y, z, corner);
    }
    double u = (x + (corner & 1)) * spec.cell().x();
    double v = (y + ((corner >> 1) & 1)) * spec.cell().y();
    double cos = Math.cos(Math.toRadians(spec.rotation()));
    double sin = Math.sin(Math.toRadians(spec.rotation()));
    return new Point(
        spec.origin().x() + u * cos - v * sin,
        spec.origin().y() + u * sin + v * cos,
        spec.origin().z() + (z + (corner >> 2)) * spec.cell().z());
  }

  /** A cell's centre. */
  public static Point centre(GridSpec spec, int cell) {
    return spec.corners().isPresent()
        ? mean(corners(spec, cell))
        : mean(List.of(corner(spec, cell, 0), corner(spec, cell, 7)));
  }

  /** A cell's eight corners. */
  public static List<Point> corners(GridSpec spec, int cell) {
    return IntStream.range(0, 8).mapToObj(corner -> corner(spec, cell, corner)).toList();
  }
}
