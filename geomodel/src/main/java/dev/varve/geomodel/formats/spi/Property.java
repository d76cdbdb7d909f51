package dev.varve.geomodel.formats.spi;

import dev.varve.geomodel.grid.Facies;
import java.util.List;
import java.util.stream.Stream;

/**
 * A named array with a value in each cell: discrete, as facies are, or continuous, as porosity is.
 *
 * @param type the smallest type that holds the values: an integer type if they are discrete
 * @param classes the codes and names of a discrete property
 * @param fill what a discrete property holds in cells without data; NaN if it has no such cells. A
 *     continuous property holds NaN there.
 */
public record Property(String name, NumberType type, List<Facies> classes, double fill) {
  /** The usual mark of a cell without data, where a format has no NaN. */
  public static final int NO_DATA = -999;

  /** Refuses a name that some format would have to escape. */
  public Property {
    if (!name.matches("[\\w.-]+")) {
      throw new IllegalArgumentException("'" + name + "' cannot be the name of a property");
    }
  }

  /** A property whose values are the codes of its classes, or else {@code fill}. */
  public static Property discrete(String name, List<Facies> classes, double fill) {
    Property widest = new Property(name, NumberType.INT32, classes, fill);
    return new Property(name, widest.storedAs(NumberType.values()), classes, fill);
  }

  /** A property whose values are FLOAT32 or FLOAT64. */
  public static Property continuous(String name, NumberType type) {
    return new Property(name, type, List.of(), Double.NaN);
  }

  /** Whether the values are codes. */
  public boolean isDiscrete() {
    return type.kind() != 'f';
  }

  /** Whether a cell with this value has data. */
  public boolean isData(double value) {
    return value != fill && !Double.isNaN(value);
  }

  /** The first of some integer types that holds the codes, or INT32; if continuous, its type. */
  public NumberType storedAs(NumberType... preferred) {
    if (!isDiscrete()) {
      return type;
    }
    return Stream.of(preferred)
        .filter(one -> Double.isNaN(fill) || one.holds((int) fill))
        .filter(one -> classes.stream().allMatch(facies -> one.holds(facies.code())))
        .findFirst()
        .orElse(NumberType.INT32);
  }
}
