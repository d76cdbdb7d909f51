package dev.varve.geomodel.blocking;

import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The cells of a corner-point grid, in a bounding-box tree that is built only where wells pass. */
final class CornerPointCellLocator implements CellLocator {
  // In the grid's unit: more than rounding moves a point that lies on a face.
  private static final double MARGIN = 1e-6;

  private final GridSpec spec;

  private final Box root;

  CornerPointCellLocator(GridSpec spec) {
    this.spec = spec;

    this.root = new Box(new int[3], new int[] {spec.nx(), spec.ny(), spec.nz()});
  }

  @Override
  public int cellOf(Point at) {
    IntStream.Builder near = IntStream.builder();
    root.visit(at, at, near);
    IntPredicate holdsPoint = cell -> shapeOf(cell).contains(inLayer(cell, at));
    return near.build().filter(holdsPoint).max().orElse(OUTSIDE);
  }

  @Override
  public void crossings(Point a, Point b, DoubleConsumer shares) {
    root.visit(a, b, cell -> shapeOf(cell).crossings(inLayer(cell, a), inLayer(cell, b), shares));
  }

  @Override
  public double offCentre(int cell, Point at) {
    return Points.distance(inLayer(cell, at), Points.mean(Points.corners(spec, cell)));
  }

  @Override
  public String extent() {
    IntFunction<String> span =
        axis -> CellLocator.format(root.low[axis]) + " to " + CellLocator.format(root.high[axis]);
    return "x " + span.apply(0) + ", y " + span.apply(1) + ", depth " + span.apply(2);
  }

  /** The point; at the cell's mean depth if it has no z. */
  private Point inLayer(int cell, Point at) {
    return Double.isNaN(at.z())
        ? new Point(
            at.x(), at.y(), Points.corners(spec, cell).stream().mapToDouble(Point::z).sum() / 8)
        : at;
  }

  private Hexahedron shapeOf(int cell) {
    return new Hexahedron(Points.corners(spec, cell));
  }

  private static double coordinate(Point point, int axis) {
    return axis == 0 ? point.x() : axis == 1 ? point.y() : point.z();
  }

  /** The bounds of those cells in a range of indices that are active and not pinched out. */
  private final class Box {
    private final int[] first;
    private final int[] end;
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private List<Box> halves = List.of();

    Box(int[] first, int[] end) {
      this.first = first;
      this.end = end;
      Arrays.fill(low, Double.POSITIVE_INFINITY);
      Arrays.fill(high, Double.NEGATIVE_INFINITY);
      for (int z = first[2]; z < end[2]; z++) {
        for (int y = first[1]; y < end[1]; y++) {
          for (int x = first[0]; x < end[0]; x++) {
            if (spec.isActive(spec.index(x, y, z))) {
              include(Points.corners(spec, spec.index(x, y, z)));
            }
          }
        }
      }
    }

    private void include(List<Point> cell) {
      if (cell.subList(0, 4).equals(cell.subList(4, 8))) {
        return;
      }
      for (Point corner : cell) {
        for (int axis = 0; axis < 3; axis++) {
          low[axis] = Math.min(low[axis], coordinate(corner, axis));
          high[axis] = Math.max(high[axis], coordinate(corner, axis));
        }
      }
    }

    /** Gives the cells whose bounds the segment from a to b meets. */
    void visit(Point a, Point b, IntConsumer cells) {
      if (!meets(a, b)) {
        return;
      }
      int longest = 0;
      for (int axis = 1; axis < 3; axis++) {
        longest = end[axis] - first[axis] > end[longest] - first[longest] ? axis : longest;
      }
      if (end[longest] - first[longest] == 1) {
        cells.accept(spec.index(first[0], first[1], first[2]));
        return;
      }
      if (halves.isEmpty()) {
        int[] lowerEnd = end.clone();
        int[] upperFirst = first.clone();
        lowerEnd[longest] = (first[longest] + end[longest]) >>> 1;
        upperFirst[longest] = lowerEnd[longest];
        halves = List.of(new Box(first, lowerEnd), new Box(upperFirst, end));
      }
      halves.forEach(half -> half.visit(a, b, cells));
    }

    private boolean meets(Point a, Point b) {
      double enter = 0;
      double leave = 1;
      for (int axis = 0; axis < 3; axis++) {
        double way = coordinate(b, axis) - coordinate(a, axis);
        double toLow = low[axis] - MARGIN - coordinate(a, axis);
        double toHigh = high[axis] + MARGIN - coordinate(a, axis);
        if (low[axis] > high[axis] || (way == 0 && (toLow > 0 || toHigh < 0))) {
          return false;
        }
        if (Math.abs(way) > 0) {
          enter = Math.max(enter, Math.min(toLow / way, toHigh / way));
          leave = Math.min(leave, Math.max(toLow / way, toHigh / way));
        }
      }
      return enter <= leave;
    }
  }
}
