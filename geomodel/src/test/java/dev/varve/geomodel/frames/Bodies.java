package dev.varve.geomodel.frames;

import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.Arrays;

/** Measures of the sand in a grid, in its units, that know nothing of frames. */
final class Bodies {
  private static final int SAND = 1;
  private static final int REACH = 12;

  private Bodies() {}

  /** The mean length of sand along an axis: its amount over the number of its bodies' ends. */
  static double meanLength(Grid grid, int axis) {
    GridSpec spec = grid.spec();
    int[] step = {axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0};
    double sand = 0;
    double ends = 0;
    for (int z = 0; z < spec.nz() - step[2]; z++) {
      for (int y = 0; y < spec.ny() - step[1]; y++) {
        for (int x = 0; x < spec.nx() - step[0]; x++) {
          double here = sand(grid, x, y, z);
          double next = sand(grid, x + step[0], y + step[1], z + step[2]);
          sand += here + next;
          ends += Math.abs(here - next);
        }
      }
    }
    Point cell = spec.cell();
    return sand / ends * (axis == 0 ? cell.x() : axis == 1 ? cell.y() : cell.z());
  }

  /**
   * The axis along which the sand changes least over about 100 m, from 0 to 180 degrees from east.
   * All cells must have one shape on the map.
   */
  static double direction(Grid grid) {
    GridSpec spec = grid.spec();
    Point origin = Points.corner(spec, 0, 0);
    Point a = Points.minus(Points.corner(spec, 0, 1), origin);
    Point b = Points.minus(Points.corner(spec, 0, 2), origin);
    double cos = 0;
    double sin = 0;
    for (int dy = 0; dy <= REACH; dy++) {
      for (int dx = dy == 0 ? 1 : -REACH; dx <= REACH; dx++) {
        double east = dx * a.x() + dy * b.x();
        double north = dx * a.y() + dy * b.y();
        // A smooth ring of lags favours none of the lattice's directions.
        double weight = Math.exp(-Math.pow((Math.hypot(east, north) - 100) / 45, 2));
        double change = weight < 1e-4 ? 0 : weight * variogram(grid, dx, dy);
        cos += change * Math.cos(2 * Math.atan2(north, east));
        sin += change * Math.sin(2 * Math.atan2(north, east));
      }
    }
    return (Math.toDegrees(Math.atan2(sin, cos)) / 2 + 270) % 180;
  }

  private static double variogram(Grid grid, int dx, int dy) {
    GridSpec spec = grid.spec();
    double sum = 0;
    for (int z = 0; z < spec.nz(); z++) {
      for (int y = 0; y < spec.ny() - dy; y++) {
        for (int x = Math.max(0, -dx); x < spec.nx() - Math.max(0, dx); x++) {
          sum += Math.abs(sand(grid, x, y, z) - sand(grid, x + dx, y + dy, z));
        }
      }
    }
    return sum / spec.nz() / (spec.ny() - dy) / (spec.nx() - Math.abs(dx));
  }

  static double share(Grid grid, int position) {
    return grid.counts()[position] / (double) grid.spec().activeCells();
  }

  /** A faulted, sheared corner-point grid, turned by 50 degrees, whose y may run clockwise. */
  static GridSpec cornerPoint(int n, int nz, double cell, double dz, int handedness) {
    double[] coord = new double[6 * (n + 1) * (n + 1)];
    for (int pillar = 0; pillar < coord.length / 6; pillar++) {
      double v = handedness * cell * Math.floorDiv(pillar, n + 1);
      double u = cell * (pillar % (n + 1)) + 0.2 * v;
      double x = 5e5 + u * Math.cos(Math.toRadians(50)) - v * Math.sin(Math.toRadians(50));
      double y = 6e6 + u * Math.sin(Math.toRadians(50)) + v * Math.cos(Math.toRadians(50));
      System.arraycopy(new double[] {x, y, 0, x, y, 3000}, 0, coord, 6 * pillar, 6);
    }
    double[] zcorn = new double[8 * n * n * nz];
    Arrays.setAll(
        zcorn,
        i ->
            1000 + dz * Math.floorDiv(i / (4 * n * n) + 1, 2) + (i % (2 * n) / 2 > n / 2 ? 17 : 0));
    return CornerPoints.fit(GridSpec.of(n, n, nz), coord, zcorn);
  }

  private static double sand(Grid grid, int x, int y, int z) {
    return grid.at(grid.spec().index(x, y, z)) == SAND ? 1 : 0;
  }
}
