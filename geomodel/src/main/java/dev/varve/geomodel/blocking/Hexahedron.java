package dev.varve.geomodel.blocking;

import static dev.varve.geomodel.formats.spi.Points.mean;
import static dev.varve.geomodel.formats.spi.Points.minus;

import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * One cell of a corner-point grid. Each face, which may be twisted, is four flat triangles about
 * its centre, so that neighbours that share its corners leave no gap.
 */
final class Hexahedron {
  // The corners of each face, in order around it.
  private static final int[][] FACES = {
    {0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}
  };

  /** Its corners are measured from the cell's centre. */
  private record Triangle(Point a, Point b, Point c) {}

  private final Point centre;
  private final List<Triangle> surface = new ArrayList<>();

  Hexahedron(List<Point> corners) {
    centre = mean(corners);
    for (int[] face : FACES) {
      List<Point> around = IntStream.of(face).mapToObj(i -> minus(corners.get(i), centre)).toList();
      Point middle = mean(around);
      for (int i = 0; i < 4; i++) {
        surface.add(new Triangle(middle, around.get(i), around.get((i + 1) % 4)));
      }
    }
  }

  /** Whether the point lies in one of the tetrahedra between the centre and the surface. */
  boolean contains(Point point) {
    Point at = minus(point, centre);
    for (Triangle side : surface) {
      double whole = volume(side.a(), side.b(), side.c());
      double a = volume(at, side.b(), side.c()) / whole;
      double b = volume(side.a(), at, side.c()) / whole;
      double c = volume(side.a(), side.b(), at) / whole;
      if (Math.min(a, Math.min(b, c)) >= -CellLocator.ON_A_FACE
          && a + b + c <= 1 + CellLocator.ON_A_FACE) {
        return true;
      }
    }
    return false;
  }

  /** Gives the shares of the way between two points at which their line meets the surface. */
  void crossings(Point from, Point to, DoubleConsumer shares) {
    Point way = minus(to, from);
    for (Triangle side : surface) {
      Point start = minus(minus(from, centre), side.a());
      Point u = minus(side.b(), side.a());
      Point v = minus(side.c(), side.a());
      double whole = volume(u, v, way);
      double alongU = volume(start, v, way) / whole;
      double alongV = volume(u, start, way) / whole;
      if (Math.min(alongU, alongV) >= -CellLocator.ON_A_FACE
          && alongU + alongV <= 1 + CellLocator.ON_A_FACE) {
        shares.accept(-volume(u, v, start) / whole);
      }
    }
  }

  private static double volume(Point a, Point b, Point c) {
    return a.x() * (b.y() * c.z() - b.z() * c.y())
        + a.y() * (b.z() * c.x() - b.x() * c.z())
        + a.z() * (b.x() * c.y() - b.y() * c.x());
  }
}
