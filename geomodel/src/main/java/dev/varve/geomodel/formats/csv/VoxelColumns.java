package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.Variables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The roles of a voxel table's columns. A position of -1 means that there is no such column. */
record VoxelColumns(List<String> names) {
  private static final String HEIGHT = "z|z?(depth?|tvd(ss|msl|kb)?)|sstvd|elev(ation)?";
  private static final String OF_WELLS =
      "(well|bh|borehole|hole|drillhole|dh|wellbore)(id|name|no|number)?|uwi|md|measureddepth";

  /** The column of x, y or z, for the axis 0, 1 or 2. */
  int coordinate(int axis) {
    int plain = find(name -> Variables.isCoordinate(name, axis));
    return plain >= 0 || axis < 2 ? plain : find(name -> ColumnName.of(name).key().matches(HEIGHT));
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
    String name = nameOf(2);
    return switch (ColumnName.of(name).reference()) {
      case TVD, TVDSS, MD -> true;
      case ELEVATION -> false;
      case NONE, SEA_LEVEL -> name.toLowerCase(Locale.ROOT).matches(".*(dep|down).*");
    };
  }

  /** A column that only wells have. */
  int ofWells() {
    return named(OF_WELLS);
  }

  /** The column in which 0 marks the cells outside the model. */
  int active() {
    return named("actnum|(is)?active|vtkvalidpointmask");
  }

  /** The columns that do not place a row. The row labels of pandas and R have no name. */
  int[] values() {
    int z = coordinate(2);
    return IntStream.range(0, names.size())
        .filter(i -> i != z && !names.get(i).isEmpty() && !Variables.isPosition(names.get(i)))
        .toArray();
  }

  /** The unit that a coordinate's name states, if a grid can have it, or else an empty text. */
  String unit(int axis) {
    return LengthUnit.parse(ColumnName.of(nameOf(axis)).unit()).map(LengthUnit::symbol).orElse("");
  }

  /** Why the coordinates cannot be taken as they are, if so. */
  Optional<String> unitFault() {
    for (int axis = 0; axis < 3; axis++) {
      ColumnName name = ColumnName.of(nameOf(axis));
      if (!name.unknown().isEmpty() || !name.unit().equals(unit(axis))) {
        return Optional.of(Text.quote(nameOf(axis)) + " is not in a unit that a grid can have");
      }
    }
    return unit(0).isEmpty() || unit(1).isEmpty() || unit(0).equals(unit(1))
        ? Optional.empty()
        : Optional.of("x and y are in different units");
  }

  private String nameOf(int axis) {
    return coordinate(axis) < 0 ? "" : names.get(coordinate(axis));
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
