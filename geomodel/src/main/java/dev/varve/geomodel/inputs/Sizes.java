package dev.varve.geomodel.inputs;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses sizes and places as a user types them. */
public final class Sizes {
  private static final Pattern SIZE = Pattern.compile("(\\d+)[xX×](\\d+)(?:[xX×](\\d+))?");

  private Sizes() {}

  /** Whether a text has the form of a {@link #grid}. */
  public static boolean isGrid(String text) {
    return SIZE.matcher(text.strip()).matches();
  }

  /** NXxNY[xNZ]. */
  public static GridSpec grid(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches()) {
      throw new InputException(
          "'" + text + "' is not a size", "give NXxNY or NXxNYxNZ, such as 64x64 or 48x48x32");
    }
    try {
      return GridSpec.of(
          Integer.parseInt(size.group(1)),
          Integer.parseInt(size.group(2)),
          size.group(3) == null ? 1 : Integer.parseInt(size.group(3)));
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' has too many cells", "use a coarser grid");
    }
  }

  /** X,Y[,Z], with a z of NaN if left out. */
  public static Point place(String text) {
    return point(text)
        .orElseThrow(
            () ->
                new InputException(
                    "'" + text + "' is not a place", "give X,Y or X,Y,Z, such as 1200.5,3400"));
  }

  /** DX,DY[,DZ], all above 0, with a dz of NaN if left out. */
  public static Point cell(String text) {
    return point(text)
        .filter(size -> size.x() > 0 && size.y() > 0 && zOr(size, 1) > 0)
        .orElseThrow(
            () ->
                new InputException(
                    "'" + text + "' is not a cell size",
                    "give DX,DY or DX,DY,DZ above 0, such as 25,25,0.5"));
  }

  /** A point's z, or another if it was left out. */
  static double zOr(Point point, double other) {
    return Double.isNaN(point.z()) ? other : point.z();
  }

  private static Optional<Point> point(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length < 2 || parts.length > 3) {
      return Optional.empty();
    }
    double[] values = {0, 0, Double.NaN};
    for (int i = 0; i < parts.length; i++) {
      try {
        // Double.parseDouble would also take NaN, 25f and 25d.
        values[i] = new BigDecimal(parts[i].strip()).doubleValue();
      } catch (NumberFormatException e) {
        return Optional.empty();
      }
      if (!Double.isFinite(values[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(new Point(values[0], values[1], values[2]));
  }
}
