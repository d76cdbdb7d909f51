package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The content of a wells file in any format: named columns, and rows of text.
 *
 * @param header the names, each with its unit if the file gives one
 */
record WellTable(Path file, Table.Header header, List<Table.Row> rows, Metadata metadata) {
  /** How the rows belong together. */
  enum Layout {
    /** Each row stands alone. */
    ROWS,
    /** Each row of a well reaches half way to its neighbours. */
    LOG,
    /** Each row of a well reaches down to the next. */
    TOPS,
    /** The stations of a survey, whose x, y and elevation are those of the well itself. */
    TRACE
  }

  /**
   * What a file's header says about its rows.
   *
   * @param well the name of the one well that the rows belong to, or empty
   * @param collar x, y and elevation, each NaN if not given
   * @param collarNames the names of these three in the file, with their units
   * @param noData the file's own mark of a missing value, or NaN
   * @param codeNames for the position of a column, the names of its codes
   */
  record Metadata(
      String well,
      Point collar,
      List<String> collarNames,
      double noData,
      Layout layout,
      Map<Integer, Map<Integer, String>> codeNames) {
    static final Metadata NONE = of("", Double.NaN, Layout.ROWS, Map.of());

    /** The metadata of a file without a collar. */
    static Metadata of(
        String well, double noData, Layout layout, Map<Integer, Map<Integer, String>> codeNames) {
      return new Metadata(
          well, Sample.Place.UNKNOWN.at(), List.of("", "", ""), noData, layout, codeNames);
    }

    /** Whether the rows follow each other along one well. */
    boolean isLog() {
      return layout == Layout.LOG || layout == Layout.TOPS;
    }
  }

  InputException headerFault(String cause, String remedy) {
    return new InputException(file, header.line(), cause, remedy);
  }

  /** This table without a first row that holds units, which go into the columns' names. */
  WellTable withUnitsRow(Map<Column, String> chosen) {
    if (rows.isEmpty()) {
      return this;
    }
    List<String> fields = rows.get(0).fields();
    if (fields.stream().anyMatch(field -> field.matches(".*\\d.*") && !field.matches(".*\\p{L}.*"))
        || fields.stream().anyMatch(Numbers::isNumber)
        || fields.stream().anyMatch(CsvWellReader::isError)) {
      return this;
    }
    List<String> names = new ArrayList<>(names());
    Stream.of(Column.values())
        .filter(role -> role != Column.WELL && role != Column.FACIES && role != Column.ZONE)
        .flatMap(
            role ->
                Stream.concat(
                    Stream.of(role.chosenIn(names(), chosen)), role.matchesIn(names(), chosen)))
        .flatMap(List::stream)
        .filter(at -> at < fields.size())
        .forEach(
            at -> {
              String unit = fields.get(at).replaceAll("^[#\\h(\\[]+|[)\\]]$", "");
              names.set(at, ColumnName.with(names().get(at), unit));
            });
    Table.Header named = new Table.Header(header.line(), header.separator(), names);
    return names.equals(names())
        ? this
        : new WellTable(file, named, rows.subList(1, rows.size()), metadata);
  }

  List<String> names() {
    return header.names();
  }
}
