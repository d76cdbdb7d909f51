package dev.varve.cli.options;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.Sizes;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parsers for the values that options share. */
public final class Converters {
  private Converters() {}

  /** NXxNY[xNZ]. Every option of type {@link GridSpec} gets it without asking. */
  public static final class GridSize implements ITypeConverter<GridSpec> {
    @Override
    public GridSpec convert(String text) {
      return parsed(text, Sizes::grid);
    }
  }

  /** X,Y[,Z], with a z of NaN if left out. */
  public static final class Origin implements ITypeConverter<Point> {
    @Override
    public Point convert(String text) {
      return parsed(text, Sizes::place);
    }
  }

  /** DX,DY[,DZ], all above 0, with a dz of NaN if left out. */
  public static final class CellSize implements ITypeConverter<Point> {
    @Override
    public Point convert(String text) {
      return parsed(text, Sizes::cell);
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

  private static <T> T parsed(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  static TypeConversionException invalid(String text, String fault) {
    return new TypeConversionException("'" + text + "' " + fault);
  }
}
