package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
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
import org.jspecify.annotations.Nullable;

/** Parses the rows of a table by the roles of its columns. */
final class RowParser extends ColumnRoles {
  /** No coordinate is this large, and arithmetic on smaller ones cannot overflow. */
  static final double MAX_COORDINATE = 1e12;

  private static final Set<String> NO_DATA_WORDS =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "undef", "undefined");
  private static final Set<Double> NO_DATA_VALUES =
      Set.of(-99.0, -999.0, -999.25, -9999.0, -9999.25, -99999.0, -9966699.0);

  private final WellTable table;
  private final WellSettings settings;
  private final LengthUnits units;
  private final Map<Column, Double> factors = new EnumMap<>(Column.class);
  private final Set<String> mappingsUsed = new HashSet<>();
  private final Choices choices;
  private final double[] collarFactors = new double[3];
  private DecimalMark mark = DecimalMark.POINT;

  RowParser(WellTable table, WellSettings settings, LengthUnits units, Choices choices) {
    super(table, settings, choices);
    this.choices = choices;
    this.table = table;
    this.settings = settings;
    this.units = units;
  }

  /** Whether a value is one of the usual marks of a missing facies. */
  static boolean isNoData(double value) {
    return NO_DATA_VALUES.contains(value) || Math.abs(value) >= 1e20;
  }

  /** Whether a value is a whole number, or missing. */
  static boolean mayBeCode(double value) {
    return Numbers.isInt(value) || Double.isNaN(value) || isNoData(value);
  }

  WellTable table() {
    return table;
  }

  /** Records what the vertical values are, for the user to see. */
  void noteMeaning(String meaning) {
    choices.meanings.add(meaning);
  }

  /** Records the elevation from which depths count, and what gave it. */
  void noteDatum(String source, double elevation) {
    choices.addDatum(source, elevation);
  }

  double mapPerDepth() {
    return units.mapPerDepth();
  }

  /** The rows, once they are checked for these columns and have shown their decimal mark. */
  List<Table.Row> rows(List<Column> numeric) {
    for (Column role : numeric) {
      String unit = role.isLength() ? units.describe(withUnit(role), isMap(role)) : "";
      choices.columns.add(
          (settings.isLog && role == Column.FACIES ? "log" : role.ownName())
              + " "
              + Text.quote(name(role))
              + unit);
      choices.lacksUnit |= role.isLength() && unit.isEmpty();
      warnOfOtherNames(role);
    }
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
    int position = positionsOf(Column.WELL).get(0);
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
        * factors.computeIfAbsent(column, c -> units.factor(withUnit(c), isMap(c), table.file()));
  }

  /** The column's name; or its partner's, if only that states a unit, as in "top (ft), base". */
  private String withUnit(Column column) {
    Column partner =
        switch (column) {
          case X -> Column.Y;
          case Y -> Column.X;
          case TOP -> Column.BOTTOM;
          case BOTTOM -> Column.TOP;
          default -> column;
        };
    ColumnName own = ColumnName.of(name(column));
    return own.unit().isEmpty() && own.unknown().isEmpty() && has(partner)
        ? name(partner)
        : name(column);
  }

  private static boolean isMap(Column column) {
    return column == Column.X || column == Column.Y;
  }

  /** Refuses a column of angles that are not in degrees. */
  void checkDegrees(Column column) {
    for (String word : ColumnName.of(name(column)).unknown()) {
      if (word.matches("(rad|grad|gon|mil)\\w*")) {
        throw table.headerFault(
            Text.quote(name(column)) + " is in " + Text.quote(word), "give the angles in degrees");
      }
    }
  }

  /** The row's x and y, and its {@code height} or NaN, in the grid's unit. */
  Point point(Table.Row row, Optional<Column> height) {
    double x = length(row, Column.X);
    double y = length(row, Column.Y);
    return new Point(x, y, height.map(column -> length(row, column)).orElse(Double.NaN));
  }

  /** The x (0), y (1) or elevation (2) of the header's collar, in the grid's unit, or NaN. */
  double collar(int axis) {
    Point given = table.metadata().collar();
    double value = axis == 0 ? given.x() : axis == 1 ? given.y() : given.z();
    if (!Double.isNaN(value) && collarFactors[axis] == 0) {
      String name = table.metadata().collarNames().get(axis);
      collarFactors[axis] = units.factor(name, axis < 2, table.file());
    }
    return value * collarFactors[axis];
  }

  /** The row's facies after the user's mapping; empty if it is missing or to be left out. */
  Optional<Sample.FaciesLabel> facies(Table.Row row) {
    if (settings.isLog) {
      return Double.isNaN(value(row))
          ? Optional.empty()
          : Optional.of(new Sample.FaciesLabel(null, name(Column.FACIES)));
    }
    int position = position(Column.FACIES);
    String field = row.fields().get(position);
    double value = mark.parse(field);
    Integer code = Numbers.isInt(value) ? Integer.valueOf((int) value) : null;
    String name = nameOf(position, field, code);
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

  /** The row's value of the continuous log that is being read; NaN if it has none. */
  double value(Table.Row row) {
    return settings.isLog ? optionalNumber(row, position(Column.FACIES)) : Double.NaN;
  }

  /** The row's zone, if the table has a zone log with a value there. */
  Sample.@Nullable ZoneLabel zone(Table.Row row) {
    int position = has(Column.ZONE) ? positionsOf(Column.ZONE).get(0) : Integer.MAX_VALUE;
    String field = position < row.fields().size() ? row.fields().get(position) : "";
    double value = Numbers.parseEitherMark(field);
    if (isMissing(field, value)) {
      return null;
    }
    Integer code = Numbers.isInt(value) ? Integer.valueOf((int) value) : null;
    return new Sample.ZoneLabel(table.names().get(position), code, nameOf(position, field, code));
  }

  private String nameOf(int position, String field, @Nullable Integer code) {
    return code == null
        ? field
        : table.metadata().codeNames().getOrDefault(position, Map.of()).getOrDefault(code, "");
  }

  /** The keys of the user's mapping that {@link #facies} has met. */
  Set<String> mappingsUsed() {
    return mappingsUsed;
  }

  InputException fault(Table.Row row, String cause, String remedy) {
    return new InputException(table.file(), row.line(), cause, remedy);
  }

  private boolean isMissing(String field, double value) {
    return NO_DATA_WORDS.contains(field.toLowerCase(Locale.ROOT))
        || isMarked(value)
        || isNoData(value);
  }
}
