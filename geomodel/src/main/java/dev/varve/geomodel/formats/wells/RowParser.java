package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parses the rows of a table by the roles of its columns. */
final class RowParser {
  /** No coordinate is this large, and arithmetic on smaller ones cannot overflow. */
  static final double MAX_COORDINATE = 1e12;

  private static final Set<String> NO_DATA_WORDS =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "undef", "undefined");
  private static final Set<Double> NO_DATA_VALUES =
      Set.of(-99.0, -999.0, -999.25, -9999.0, -9999.25, -99999.0, -9966699.0);

  private final WellTable table;
  private final WellSettings settings;
  private final LengthUnits units;
  private final Map<Column, List<Integer>> candidates = new EnumMap<>(Column.class);
  private final Map<Column, Double> factors = new EnumMap<>(Column.class);
  private final Set<String> mappingsUsed = new HashSet<>();
  private DecimalMark mark = DecimalMark.POINT;

  RowParser(WellTable table, WellSettings settings, LengthUnits units) {
    this.table = table;
    this.settings = settings;
    this.units = units;
    for (Column column : Column.values()) {
      candidates.put(column, column.candidatesIn(table.names(), settings.columns));
    }
  }

  /** Whether a value is one of the usual marks of a missing facies. */
  static boolean isNoData(double value) {
    return NO_DATA_VALUES.contains(value) || Math.abs(value) >= 1e20;
  }

  WellTable table() {
    return table;
  }

  boolean has(Column column) {
    return !candidates.getOrDefault(column, List.of()).isEmpty();
  }

  /** Whether the table has the column under the name that the user chose. */
  boolean isChosen(Column column) {
    return !column.chosenIn(table.names(), settings.columns).isEmpty();
  }

  /** The first of some columns that the user named, or else the first that is there. */
  Optional<Column> firstOf(Column... columns) {
    return Stream.of(columns)
        .filter(this::isChosen)
        .findFirst()
        .or(() -> Stream.of(columns).filter(this::has).findFirst());
  }

  /** The column's name in the file. */
  String name(Column column) {
    return table.names().get(position(column));
  }

  /** The rows, once they are checked for these columns and have shown their decimal mark. */
  List<Table.Row> rows(List<Column> numeric) {
    return rowsWith(numeric.stream().map(this::position).toList());
  }

  /** The same, for columns by their positions. */
  List<Table.Row> rowsWith(List<Integer> positions) {
    int needed = Collections.max(positions) + 1;
    int width = table.names().size();
    List<Table.Row> numbers = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      List<String> fields = row.fields();
      if (fields.size() < needed || fields.stream().skip(width).anyMatch(f -> !f.isEmpty())) {
        throw fault(
            row,
            "the row has " + fields.size() + " field(s), but the header has " + width,
            "complete or remove it, and quote any field that contains the separator");
      }
      numbers.add(new Table.Row(row.line(), positions.stream().map(fields::get).toList()));
    }
    mark = DecimalMark.of(table.file(), table.header().separator(), numbers);
    return table.rows();
  }

  /** The row's well; empty if neither the table nor a column names one. */
  String well(Table.Row row) {
    if (!table.metadata().well().isEmpty() || !has(Column.WELL)) {
      return table.metadata().well();
    }
    // Of "well" twice, as in "well name" and "well id", either tells the wells apart.
    int position = candidates.getOrDefault(Column.WELL, List.of()).get(0);
    return position < row.fields().size() ? row.fields().get(position) : "";
  }

  /** A number; NaN where the file's or the user's mark of missing data stands. */
  double number(Table.Row row, Column column) {
    String field = row.fields().get(position(column));
    double value = mark.parse(field);
    if (isMarked(value)) {
      return Double.NaN;
    }
    if (Double.isNaN(value) || Math.abs(value) >= MAX_COORDINATE) {
      String markName = mark.name().toLowerCase(Locale.ROOT);
      String form = Double.isNaN(value) ? "with a decimal " + markName : "below 1e12";
      throw fault(
          row,
          column.ownName() + " is " + (field.isEmpty() ? "blank" : Text.quote(field)),
          "write it as a number " + form + ", or remove the row");
    }
    return value;
  }

  /** The number in a column that has no role; NaN if it is missing. */
  double optionalNumber(Table.Row row, int position) {
    String field = row.fields().get(position);
    double value = mark.parse(field);
    if (isMissing(field, value)) {
      return Double.NaN;
    }
    if (Double.isNaN(value)) {
      throw fault(
          row,
          Text.quote(table.names().get(position)) + " is " + Text.quote(field),
          "write it as a number, or leave it blank");
    }
    return value;
  }

  /** A {@link #number} in the grid's unit. */
  double length(Table.Row row, Column column) {
    return number(row, column)
        * factors.computeIfAbsent(column, c -> units.factor(Column.unitOf(name(c)), table.file()));
  }

  /** The row's x and y, and its {@code height} or NaN, in the grid's unit. */
  Point point(Table.Row row, Optional<Column> height) {
    double x = length(row, Column.X);
    double y = length(row, Column.Y);
    return new Point(x, y, height.map(column -> length(row, column)).orElse(Double.NaN));
  }

  /** The collar in the table's header, in the grid's unit; NaN where it gives none. */
  Point collar() {
    Point given = table.metadata().collar();
    double across = units.factor(table.metadata().collarUnits().get(0), table.file());
    double up = units.factor(table.metadata().collarUnits().get(1), table.file());
    return new Point(given.x() * across, given.y() * across, given.z() * up);
  }

  /** The row's facies after the user's mapping; empty if it is missing or to be left out. */
  Optional<Sample.FaciesLabel> facies(Table.Row row) {
    int position = position(Column.FACIES);
    String field = row.fields().get(position);
    double value = mark.parse(field);
    Integer code = Numbers.isInt(value) ? Integer.valueOf((int) value) : null;
    String name =
        code == null
            ? field
            : table.metadata().codeNames().getOrDefault(position, Map.of()).getOrDefault(code, "");
    String key = Text.key(name);
    key = code == null || settings.facies.containsKey(key) ? key : code.toString();
    OptionalInt mapped = settings.facies.get(key);
    if (mapped != null) {
      mappingsUsed.add(key);
      return mapped.stream().mapToObj(to -> new Sample.FaciesLabel(to, "")).findFirst();
    }
    if (isMissing(field, value)) {
      return Optional.empty();
    }
    if (code == null
        && (!Double.isNaN(value) || Numbers.isNumber(field) || CsvWellReader.isError(field))) {
      throw fault(
          row,
          "facies is " + Text.quote(field),
          "write it as a whole-number code or a name, or remove the row");
    }
    return Optional.of(new Sample.FaciesLabel(code, name));
  }

  /** The keys of the user's mapping that {@link #facies} has met. */
  Set<String> mappingsUsed() {
    return mappingsUsed;
  }

  InputException fault(Table.Row row, String cause, String remedy) {
    return new InputException(table.file(), row.line(), cause, remedy);
  }

  /** The message for a column that is not there. */
  InputException missing(Column column) {
    String names =
        table.names().stream().limit(40).map(Text::quote).collect(Collectors.joining(", "));
    return table.headerFault(
        "no column is named " + column.ownName() + " among " + names,
        "give its name as `column` " + column.ownName() + "=NAME");
  }

  private boolean isMissing(String field, double value) {
    return NO_DATA_WORDS.contains(field.toLowerCase(Locale.ROOT))
        || isMarked(value)
        || isNoData(value);
  }

  private boolean isMarked(double value) {
    return value == table.metadata().noData() || value == settings.noData;
  }

  int position(Column column) {
    List<Integer> found = candidates.getOrDefault(column, List.of());
    if (found.isEmpty()) {
      throw missing(column);
    }
    if (found.size() > 1) {
      List<String> names = found.stream().map(table.names()::get).map(Text::quote).toList();
      throw table.headerFault(
          String.join(" and ", names) + " could each be the " + column.ownName() + " column",
          "choose one with `column` " + column.ownName() + "=NAME");
    }
    return found.get(0);
  }
}
