package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The content of a wells file in any format: named columns, and rows of text.
 *
 * @param header the names, each with its unit if the file gives one
 */
record WellTable(Path file, Table.Header header, List<Table.Row> rows, Metadata metadata) {
  /**
   * What a file's header says about its rows.
   *
   * @param well the name of the one well that the rows belong to, or empty
   * @param collar x, y and elevation, each NaN if not given
   * @param collarUnits the units of the collar's x and y, and of its elevation
   * @param noData the file's own mark of a missing value, or NaN
   * @param isLog whether the rows follow each other along the well
   * @param codeNames for the position of a column, the names of its codes
   */
  record Metadata(
      String well,
      Point collar,
      List<String> collarUnits,
      double noData,
      boolean isLog,
      Map<Integer, Map<Integer, String>> codeNames) {
    static final Metadata NONE = of("", Double.NaN, false, Map.of());

    /** The metadata of a file without a collar. */
    static Metadata of(
        String well, double noData, boolean isLog, Map<Integer, Map<Integer, String>> codeNames) {
      return new Metadata(
          well, Sample.Place.UNKNOWN.at(), List.of("", ""), noData, isLog, codeNames);
    }
  }

  InputException headerFault(String cause, String remedy) {
    return new InputException(file, header.line(), cause, remedy);
  }

  List<String> names() {
    return header.names();
  }
}
