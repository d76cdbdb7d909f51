package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a file in a wells format holds, if it is not facies.
 *
 * @param kind "survey", "collars" or "table"
 */
public record TableSummary(String kind, int rows, List<String> columns, List<String> warnings) {
  /** The contents of a file; empty if it has a facies column. */
  public static Optional<TableSummary> withoutFacies(Path file) {
    List<String> warnings = new ArrayList<>();
    WellSettings settings = new WellSettings();
    // No length is shown, so any unit will do that lets a file have several.
    settings.unit = "m";
    LengthUnits units = new LengthUnits(settings, converted -> {});
    Choices choices = new Choices();
    List<RowParser> tables =
        WellFormats.read(file, Map.of(), warnings::add).stream()
            .map(sheet -> new RowParser(sheet, settings, units, choices))
            .toList();
    if (tables.stream().anyMatch(table -> table.has(Column.FACIES))) {
      return Optional.empty();
    }
    RowParser first = tables.get(0);
    String kind = "table";
    if (first.has(Column.INCLINATION) && first.has(Column.AZIMUTH)) {
      kind = "survey";
      new CollarsAndSurveys(null).addSurveys(first);
    } else if (isCollars(first)) {
      kind = "collars";
      new CollarsAndSurveys(null).addCollars(first);
    } else {
      warnings.add(String.valueOf(first.missing(Column.FACIES).getMessage()));
    }
    choices.warnings.forEach((what, where) -> warnings.add(file + ": " + what + where));
    int rows = tables.stream().mapToInt(table -> table.table().rows().size()).sum();
    return Optional.of(new TableSummary(kind, rows, first.table().names(), warnings));
  }

  /** The names of the columns or curves in a wells file. */
  public static List<String> columnsOf(Path file) {
    return WellFormats.read(file, Map.of(), warning -> {}).get(0).names();
  }

  private static boolean isCollars(RowParser table) {
    List<Table.Row> rows = table.table().rows();
    return Stream.of(Column.WELL, Column.X, Column.Y).allMatch(table::has)
        && rows.stream().map(table::well).distinct().count() == rows.size();
  }
}
