package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.spi.Variables;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The roles of a voxel table's columns. A position of -1 means that there is no such column. */
record VoxelColumns(List<String> names) {
  private static final String DEPTH = "z?(depth|tvd(ss|msl)?)|sstvd";
  private static final String OF_WELLS =
      "(well|bh|borehole|hole|drillhole|dh|wellbore)(id|name|no|number)?|uwi|md|measureddepth";

  /** The column of x, y or z, for the axis 0, 1 or 2. */
  int coordinate(int axis) {
    int plain = find(name -> Variables.isCoordinate(name, axis));
    return plain >= 0 || axis < 2 ? plain : named(DEPTH + "|elev(ation)?");
  }

  /** The column of i, j or k. */
  int index(int axis) {
    return named("(cell)?" + "ijk".charAt(axis) + "(index|idx)?|i" + "xyz".charAt(axis));
  }

  boolean hasCoordinates() {
    return coordinate(0) >= 0 && (coordinate(1) >= 0 || coordinate(2) >= 0);
  }

  boolean hasIndices() {
    return index(0) >= 0 && index(1) >= 0;
  }

  boolean isDepth() {
    return coordinate(2) >= 0 && coordinate(2) == named(DEPTH);
  }

  /** A column that only wells have. */
  int ofWells() {
    return named(OF_WELLS);
  }

  /** The column in which 0 marks the cells outside the model. */
  int active() {
    return named("actnum|(is)?active");
  }

  /** The columns that do not place a row. The row labels of pandas and R have no name. */
  int[] values() {
    int z = coordinate(2);
    return IntStream.range(0, names.size())
        .filter(i -> i != z && !names.get(i).isEmpty() && !Variables.isPosition(names.get(i)))
        .toArray();
  }

  /** The unit that ends a coordinate's name, or an empty text. */
  String unit(int axis) {
    String name = coordinate(axis) < 0 ? "" : names.get(coordinate(axis));
    String last = name.replaceFirst("^.*[(\\[_/ ](\\p{L}+)[)\\]]?$", "$1");
    return LengthUnit.parse(last).map(LengthUnit::symbol).orElse("");
  }

  int named(String pattern) {
    return find(name -> Variables.simplify(name).matches(pattern));
  }

  private int find(Predicate<String> test) {
    return IntStream.range(0, names.size())
        .filter(i -> test.test(names.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
