package dev.varve.geomodel.formats.spi;

import static dev.varve.geomodel.formats.input.Numbers.tidy;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What the formats of corner-point grids share. */
public final class CornerPoints {
  // Exports hold single-precision numbers, so equal cells differ a little.
  private static final double TOLERANCE_IN_CELLS = 1e-3;

  private CornerPoints() {}

  /** The regular grid that the outer edges span. It keeps the corners only if they differ. */
  public static GridSpec fit(GridSpec size, double[] coord, double[] zcorn) {
    Corners corners = Corners.of(size.nx(), size.ny(), size.nz(), coord, zcorn);
    Point first = corners.corner(0, 0, 0, 0);
    Point east = corners.corner(size.nx() - 1, 0, 0, 1);
    Point north = corners.corner(0, size.ny() - 1, 0, 2);
    int surface = 4 * size.nx() * size.ny();
    int base = zcorn.length - surface;
    double thickness =
        IntStream.range(0, surface).mapToDouble(i -> zcorn[base + i] - zcorn[i]).sum() / surface;
    double angle = Math.toDegrees(Math.atan2(east.y() - first.y(), east.x() - first.x()));
    GridSpec regular =
        size.withDepth(true)
            .withOrigin(tidy(first.x()), tidy(first.y()), tidy(first.z()))
            .withCell(
                width(Math.hypot(east.x() - first.x(), east.y() - first.y()) / size.nx()),
                width(Math.hypot(north.x() - first.x(), north.y() - first.y()) / size.ny()),
                width(Math.abs(thickness) / size.nz()))
            .withRotation(tidy(angle));
    GridSpec exact = regular.withCorners(corners);
    return fits(regular, exact) ? regular : exact;
  }

  private static boolean fits(GridSpec regular, GridSpec exact) {
    Point cell = regular.cell();
    double across = TOLERANCE_IN_CELLS * Math.min(cell.x(), cell.y());
    for (int i = 0; i < regular.cells(); i++) {
      for (int corner = 0; corner < 8; corner++) {
        Point found = Points.corner(exact, i, corner);
        Point box = Points.corner(regular, i, corner);
        if (!(Math.abs(found.x() - box.x()) <= across
            && Math.abs(found.y() - box.y()) <= across
            && Math.abs(found.z() - box.z()) <= TOLERANCE_IN_CELLS * cell.z())) {
          return false;
        }
      }
    }
    return true;
  }

  /** The regular grid that fills the same space: in depth for one in elevation, and the reverse. */
  public static GridSpec flipped(GridSpec spec) {
    Point origin = spec.origin();
    double far = tidy(-(origin.z() + spec.nz() * spec.cell().z()));
    GridSpec flipped = spec.withDepth(!spec.isDepth()).withOrigin(origin.x(), origin.y(), far);
    GridSpec inDepth = spec.withDepth(true);
    BitSet active = new BitSet(spec.cells());
    for (int i = 0; i < spec.cells(); i++) {
      active.set(LayerOrder.cell(inDepth, i), spec.isActive(i));
    }
    return flipped.withActive(active);
  }

  private static double width(double value) {
    return tidy(value) > 0 ? tidy(value) : 1;
  }
}
