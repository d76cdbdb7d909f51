package dev.varve.geomodel.frames;

import dev.varve.geomodel.arrays.ActiveBox;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A grid's active cells with their folds and faults undone: each column has one place on the map,
 * and each layer one thickness, both means over the active cells.
 */
public final class SimulationBox {
  /** A column's centre, and the steps across it along the grid's x and y. None has a z. */
  public record Column(Point centre, Point alongX, Point alongY) {
    double area() {
      return alongX.x() * alongY.y() - alongX.y() * alongY.x();
    }
  }

  private static final Point ZERO = new Point(0, 0, 0);

  private final @Nullable Column[] columns;
  private final double[] thicknesses;

  /** The box of a regular or a corner-point grid. */
  public SimulationBox(GridSpec spec) {
    columns = new Column[spec.nx() * spec.ny()];
    thicknesses = new double[spec.nz()];
    int[] inLayer = new int[spec.nz()];
    boolean isRegular = spec.corners().isEmpty();
    for (int column = 0; column < columns.length; column++) {
      Point[] sums = {ZERO, ZERO, ZERO, ZERO};
      int count = 0;
      for (int z = 0; z < spec.nz() && !(isRegular && count > 0); z++) {
        int cell = z * columns.length + column;
        for (int corner = 0; corner < 4 && spec.isActive(cell); corner++) {
          Point near = Points.corner(spec, cell, corner);
          Point far = Points.corner(spec, cell, corner + 4);
          sums[corner] = Points.sum(Points.sum(sums[corner], 0.5, near), 0.5, far);
          thicknesses[z] += Math.abs(far.z() - near.z());
          inLayer[z]++;
        }
        count += spec.isActive(cell) ? 1 : 0;
      }
      columns[column] = count == 0 ? null : column(sums, count);
    }
    for (int z = 0; z < spec.nz(); z++) {
      thicknesses[z] = isRegular ? spec.cell().z() : thicknesses[z] / Math.max(1, inLayer[z]);
    }
  }

  /** A column by its number in a layer, unless it has no active cell. */
  public Optional<Column> column(int index) {
    return Optional.ofNullable(columns[index]);
  }

  private static Column column(Point[] corners, int count) {
    return new Column(
        combined(corners, 0.25 / count, 1, 1, 1, 1),
        combined(corners, 0.5 / count, -1, 1, -1, 1),
        combined(corners, 0.5 / count, -1, -1, 1, 1));
  }

  /** The thickness of a layer, in the grid's own order. */
  public double thickness(int layer) {
    return thicknesses[layer];
  }

  /** The mean size of a cell in some layers. */
  public Point meanCell(ActiveBox box) {
    return new Point(
        mean(one -> Math.hypot(one.alongX().x(), one.alongX().y())),
        mean(one -> Math.hypot(one.alongY().x(), one.alongY().y())),
        Arrays.stream(thicknesses, box.z(), box.z() + box.size().nz()).average().orElseThrow());
  }

  /** The mean steps from a column to the next, and the mean centre. */
  public Column meanColumn() {
    Function<Function<Column, Point>, Point> meanOf =
        part -> new Point(mean(one -> part.apply(one).x()), mean(one -> part.apply(one).y()), 0);
    return new Column(
        meanOf.apply(Column::centre), meanOf.apply(Column::alongX), meanOf.apply(Column::alongY));
  }

  /** The mean direction of the grid's x axis, in degrees anticlockwise from east. */
  public double direction() {
    return Math.toDegrees(
        StrictMath.atan2(mean(one -> one.alongX().y()), mean(one -> one.alongX().x())));
  }

  /** 1 if the grid's y axis lies anticlockwise from its x axis, and else -1. */
  int handedness() {
    return mean(Column::area) < 0 ? -1 : 1;
  }

  private double mean(ToDoubleFunction<Column> value) {
    return Arrays.stream(columns).filter(Objects::nonNull).mapToDouble(value).average().orElse(0);
  }

  private static Point combined(Point[] corners, double factor, int... signs) {
    Point sum = ZERO;
    for (int i = 0; i < corners.length; i++) {
      sum = Points.sum(sum, factor * signs[i], corners[i]);
    }
    return new Point(sum.x(), sum.y(), 0);
  }
}
