package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.ArrayList;
import java.util.List;

/** The field data of a VTK file, in which Varve keeps the facies' codes and names. */
final class VtkFields {
  private final List<Double> codes = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  void addNumber(String array, double value) {
    if (array.equals("facies_codes") && codes.size() < Grid.MAX_FACIES) {
      codes.add(value);
    }
  }

  void addString(String array, String value) {
    if (array.equals("facies_names") && names.size() < Grid.MAX_FACIES) {
      names.add(value);
    }
  }

  /** Starts the grids, with what the fields say of them. */
  void start(Values values, GridSpec spec, int count) {
    values.start(spec, count);
    for (int i = 0; codes.size() == names.size() && i < codes.size(); i++) {
      values.nameFacies(codes.get(i).intValue(), names.get(i));
    }
  }
}
