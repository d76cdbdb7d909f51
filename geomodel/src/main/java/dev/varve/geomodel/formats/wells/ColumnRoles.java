package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the column for each role in a table, and warns where another could have been meant. */
class ColumnRoles {
  private static final Column[] HEIGHTS = {
    Column.Z, Column.TVDSS, Column.ELEVATION, Column.TVD, Column.DEPTH
  };

  private final WellTable table;
  private final WellSettings settings;
  private final Choices choices;
  private final Map<Column, List<Integer>> candidates = new EnumMap<>(Column.class);

  ColumnRoles(WellTable table, WellSettings settings, Choices choices) {
    this.table = table;
    this.settings = settings;
    this.choices = choices;
    for (Column column : Column.values()) {
      candidates.put(column, column.candidatesIn(table.names(), settings.columns));
    }
    // A table of voxels calls its codes "value".
    int value = table.names().stream().map(Column::simplify).toList().indexOf("value");
    if (!has(Column.FACIES) && hasXy() && value >= 0 && holdsCodes(value)) {
      candidates.put(Column.FACIES, List.of(value));
    }
  }

  private boolean holdsCodes(int position) {
    return table.rows().stream()
        .filter(row -> position < row.fields().size())
        .mapToDouble(row -> Numbers.parseEitherMark(row.fields().get(position)))
        .allMatch(RowParser::mayBeCode);
  }

  boolean has(Column column) {
    return !positionsOf(column).isEmpty();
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

  /** {@link #firstOf}, with a warning that names the others, unless the user chose. */
  Optional<Column> choose(Column... columns) {
    Optional<Column> first = firstOf(columns);
    first.ifPresent(taken -> warnOfOthers(taken, Stream.of(columns)));
    return first;
  }

  boolean hasXy() {
    return has(Column.X) && has(Column.Y);
  }

  /** The column with the elevation of a collar. */
  Optional<Column> collarHeight() {
    return choose(Column.KB, Column.ELEVATION, Column.Z);
  }

  /** The column with the level of a point. A z that mirrors the tvdss is an elevation. */
  Optional<Column> height() {
    Optional<Column> first = firstOf(HEIGHTS);
    boolean mirrors =
        first.equals(Optional.of(Column.Z))
            && !isChosen(Column.Z)
            && has(Column.TVDSS)
            && table.rows().stream()
                    .mapToDouble(row -> peek(row, Column.Z) * peek(row, Column.TVDSS))
                    .filter(product -> !Double.isNaN(product))
                    .sum()
                < 0;
    return mirrors ? Optional.of(Column.TVDSS) : first;
  }

  /** Warns of the columns that could have given the level of a point instead. */
  void warnOfOtherHeights(Column taken) {
    // The depth of a log is its index, which nobody would take for the level.
    boolean isLog = table.metadata().isLog();
    warnOfOthers(
        taken,
        Stream.of(HEIGHTS).filter(role -> !isLog || (role != Column.DEPTH && role != Column.TVD)));
  }

  private void warnOfOthers(Column taken, Stream<Column> others) {
    if (!isChosen(taken)) {
      others
          .filter(other -> other != taken && has(other))
          .forEach(other -> warnOfOther(taken, other, positionsOf(other).get(0)));
    }
  }

  private void warnOfOther(Column taken, Column role, int position) {
    String other = table.names().get(position);
    warn(
        "%s is taken as %s, and %s is ignored; to take that instead, give `column` %s=%s"
            .formatted(
                Text.quote(name(taken)),
                taken.ownName(),
                Text.quote(other),
                role.ownName(),
                Text.quote(other)));
  }

  void warn(String what) {
    choices.warnings.putIfAbsent(what, "");
  }

  void warnOnce(String what, Table.Row row) {
    choices.warnings.computeIfAbsent(what, unused -> ", the first on line " + row.line());
  }

  /** A number for comparing rows with each other, before they are checked; NaN if there is none. */
  double peek(Table.Row row, Column column) {
    int position = positionsOf(column).get(0);
    String field = position < row.fields().size() ? row.fields().get(position) : "";
    double value = DecimalMark.POINT.parse(field);
    value = Double.isNaN(value) ? DecimalMark.COMMA.parse(field) : value;
    return isMarked(value) ? Double.NaN : value;
  }

  List<Integer> positionsOf(Column column) {
    return candidates.getOrDefault(column, List.of());
  }

  /** The column's name in the file. */
  String name(Column column) {
    return table.names().get(position(column));
  }

  /** Warns of the columns with a less usual name for a role. */
  void warnOfOtherNames(Column role) {
    int taken = position(role);
    if (!isChosen(role) && role != Column.AZIMUTH) {
      role.matchesIn(table.names(), settings.columns)
          .flatMap(List::stream)
          .filter(other -> other != taken)
          .forEach(other -> warnOfOther(role, role, other));
    }
  }

  /** The message for a column that is not there. */
  InputException missing(Column column) {
    String names =
        table.names().stream().limit(40).map(Text::quote).collect(Collectors.joining(", "));
    return table.headerFault(
        "no column is named " + column.ownName() + " among " + names,
        "give its name as `column` " + column.ownName() + "=NAME");
  }

  boolean isMarked(double value) {
    return value == table.metadata().noData() || value == settings.noData;
  }

  int position(Column column) {
    List<Integer> found = positionsOf(column);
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
