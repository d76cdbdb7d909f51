package dev.varve.cli.options;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parsers for the values that options share. */
public final class Converters {
  private Converters() {}

  /** NXxNY[xNZ]. Every option of type {@link GridSpec} gets it without asking. */
  public static final class GridSize implements ITypeConverter<GridSpec> {
    private static final Pattern SIZE = Pattern.compile("(\\d+)[xX×](\\d+)(?:[xX×](\\d+))?");

    @Override
    public GridSpec convert(String text) {
      Matcher size = SIZE.matcher(text.strip());
      if (!size.matches()) {
        throw invalid(text, "is not a size; give NXxNY or NXxNYxNZ, such as 64x64 or 48x48x32");
      }
      try {
        return GridSpec.of(
            Integer.parseInt(size.group(1)),
            Integer.parseInt(size.group(2)),
            size.group(3) == null ? 1 : Integer.parseInt(size.group(3)));
      } catch (NumberFormatException e) {
        throw invalid(text, "has too many cells; use a coarser grid");
      } catch (InputException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** X,Y[,Z], with a z of NaN if left out. */
  public static final class Origin implements ITypeConverter<Point> {
    @Override
    public Point convert(String text) {
      return point(text, "is not a place; give X,Y or X,Y,Z, such as 1200.5,3400");
    }
  }

  /** DX,DY[,DZ], all above 0, with a dz of NaN if left out. */
  public static final class CellSize implements ITypeConverter<Point> {
    @Override
    public Point convert(String text) {
      String fault = "is not a cell size; give DX,DY or DX,DY,DZ above 0, such as 25,25,0.5";
      Point size = point(text, fault);
      if (size.x() <= 0 || size.y() <= 0 || size.z() <= 0) {
        throw invalid(text, fault);
      }
      return size;
    }
  }

  /** A count of at least 1. */
  public static final class Positive implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      String fault = "is not a whole number from 1 to " + Integer.MAX_VALUE;
      try {
        int count = Integer.parseInt(text.strip());
        if (count < 1) {
          throw invalid(text, fault);
        }
        return count;
      } catch (NumberFormatException e) {
        throw invalid(text, fault);
      }
    }
  }

  /** A point's z, or another if it was left out. */
  static double zOr(Point point, double other) {
    return Double.isNaN(point.z()) ? other : point.z();
  }

  private static Point point(String text, String fault) {
    String[] parts = text.split(",", -1);
    if (parts.length < 2 || parts.length > 3) {
      throw invalid(text, fault);
    }
    double[] values = {0, 0, Double.NaN};
    for (int i = 0; i < parts.length; i++) {
      try {
        // Double.parseDouble would also take NaN, 25f and 25d.
        values[i] = new BigDecimal(parts[i].strip()).doubleValue();
      } catch (NumberFormatException e) {
        throw invalid(text, fault);
      }
      if (!Double.isFinite(values[i])) {
        throw invalid(text, fault);
      }
    }
    return new Point(values[0], values[1], values[2]);
  }

  static TypeConversionException invalid(String text, String fault) {
    return new TypeConversionException("'" + text + "' " + fault);
  }
}
