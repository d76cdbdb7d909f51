package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.LengthUnit;
import java.util.List;

/**
 * The local frame in which COORD holds x and y. It may be left-handed.
 *
 * @param axes MAPAXES: a point on the y axis, the origin, and a point on the x axis
 * @param scale the length of the grid's unit, in map units
 */
record MapFrame(List<Double> axes, double scale) {
  private static final double AXIS_LENGTH = 1000;
  private static final int MOST_DECIMALS = 12;

  /** The axes of a right-handed frame, turned anticlockwise about an origin. */
  static List<Double> axesAt(double x, double y, double degrees) {
    double cos = AXIS_LENGTH * Math.cos(Math.toRadians(degrees));
    double sin = AXIS_LENGTH * Math.sin(Math.toRadians(degrees));
    return List.of(x - sin, y + cos, x, y, x + cos, y + sin);
  }

  /** The length of a grid's unit in map units, or 1 unless both symbols are known. */
  static double scale(String gridUnit, String mapUnit) {
    return gridUnit.isEmpty() || mapUnit.isEmpty() ? 1 : metres(gridUnit) / metres(mapUnit);
  }

  // Eclipse has one kind of foot.
  private static double metres(String unit) {
    return LengthUnit.parse(unit.replace("usft", "ft")).orElseThrow().metres();
  }

  /** Whether both axes have a length, and are not parallel. */
  boolean isValid() {
    return Math.min(length(0), length(4)) >= 1e-9 && Math.abs(determinant()) > 1e-6;
  }

  /** The map's x and y of a local point. */
  double[] toMap(double localX, double localY) {
    double x = scale * localX / length(4);
    double y = scale * localY / length(0);
    return new double[] {
      axes.get(2) + x * offset(4) + y * offset(0), axes.get(3) + x * offset(5) + y * offset(1)
    };
  }

  /** The local x and y of a point, with the fewest decimals that give the same point back. */
  double[] toLocal(double x, double y) {
    double[] local = direction(x - axes.get(2), y - axes.get(3));
    double power = 1 / 10.0;
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      power = Math.rint(power * 10);
      double u = Math.rint(local[0] / scale * power) / power;
      double v = Math.rint(local[1] / scale * power) / power;
      double[] back = toMap(u, v);
      if (back[0] == x && back[1] == y) {
        return new double[] {u, v};
      }
    }
    return new double[] {local[0] / scale, local[1] / scale};
  }

  /** The parts of a map vector along the local axes, still in map units. */
  double[] direction(double x, double y) {
    return new double[] {
      (x * offset(1) - y * offset(0)) / length(0) / determinant(),
      (y * offset(4) - x * offset(5)) / length(4) / determinant()
    };
  }

  private double determinant() {
    return (offset(4) * offset(1) - offset(5) * offset(0)) / (length(0) * length(4));
  }

  private double offset(int item) {
    return axes.get(item) - axes.get(2 + item % 2);
  }

  private double length(int point) {
    return Math.hypot(offset(point), offset(point + 1));
  }
}
