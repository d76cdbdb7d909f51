package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Lines.Line;
import dev.varve.geomodel.formats.wells.WellTable.Layout;
import dev.varve.geomodel.formats.wells.WellTable.Metadata;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads Petrel's points with attributes and its well tops, which list their columns between BEGIN
 * HEADER and END HEADER, and the comments above its surveys. Petrel's Z is an elevation.
 */
final class PetrelReader implements WellReader {
  private static final double UNDEFINED = -999;
  private static final Pattern TYPE =
      Pattern.compile("(?i)^(int|float|double|string|bool|date(time)?|discrete|continuous)\\h*,");

  @Override
  public boolean recognizes(InputFile file, Map<Column, String> chosen) {
    return indexOf(Lines.first(file), "BEGIN HEADER") >= 0;
  }

  @Override
  public List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException {
    List<Line> all = Lines.all(file);
    List<Line> lines = all.stream().filter(line -> !line.text().startsWith("#")).toList();
    int begin = indexOf(lines, "BEGIN HEADER");
    int end = indexOf(lines, "END HEADER");
    if (begin < 0 || end <= begin + 1) {
      throw file.fault("Petrel's header lacks its columns or END HEADER", "export the file again");
    }
    List<String> plain =
        lines.subList(begin + 1, end).stream()
            .map(line -> Text.trim(TYPE.matcher(line.text()).replaceFirst("").replace("\"", "")))
            .toList();
    List<Line> comments = all.subList(0, all.indexOf(lines.get(end)));
    String time = find(comments, "(unit in time.*)");
    String depthUnit = find(comments, "unit in depth:(.*)");
    List<String> names =
        withUnits(
            plain,
            find(comments, "unit in x and y direction:(.*)"),
            depthUnit.isEmpty() && !time.isEmpty() ? "ms" : depthUnit);
    List<Table.Row> rows =
        lines.stream().skip(end + 1L).map(line -> line.row(file, names.size())).toList();
    int surface = positionOf(plain, "surface");
    boolean areTops = surface >= 0 && Column.WELL.isIn(names, chosen) && !rows.isEmpty();
    if (areTops && !Column.FACIES.isIn(names, chosen)) {
      names.set(surface, "Surface as facies");
    }
    Table.Header header = new Table.Header(lines.get(begin).number(), ' ', names);
    WellTable table = new WellTable(file.path(), header, rows, Metadata.NONE);
    return areTops ? topsByWell(table, chosen, warnings) : List.of(table);
  }

  /** A table with what the comments above it say, if it is a survey as Petrel writes them. */
  static WellTable asSurvey(WellTable table, List<Line> comments) {
    String well = find(comments, "well name:(.*)");
    List<String> plain = table.names();
    if ((well.isEmpty() && find(comments, "(well trace from petrel).*").isEmpty())
        || !Column.INCLINATION.isIn(plain, Map.of())) {
      return table;
    }
    List<String> head =
        Stream.of("head x-coordinate", "head y-coordinate", "(?:datum|kb)")
            .map(entry -> find(comments, "well " + entry + "[^:]*:(.*)"))
            .toList();
    double[] at =
        head.stream().mapToDouble(text -> Numbers.parse(text.split("[\\h(]", 2)[0])).toArray();
    List<String> units =
        head.stream().map(text -> text.replaceAll("^[^\\h(]*\\h*\\(?|\\)$", "")).toList();
    String depthUnit = find(comments, "depth .*given in (.*)-units.*");
    List<String> names =
        withUnits(plain, units.get(0), depthUnit.isEmpty() ? units.get(2) : depthUnit);
    List<String> headNames =
        List.of(
            ColumnName.with("well head x", units.get(0)),
            ColumnName.with("well head y", units.get(1)),
            ColumnName.with("well datum", units.get(2)));
    return new WellTable(
        table.file(),
        new Table.Header(table.header().line(), table.header().separator(), names),
        table.rows(),
        new Metadata(
            well, new Point(at[0], at[1], at[2]), headNames, Double.NaN, Layout.TRACE, Map.of()));
  }

  /** A table for each well, from the top down, without the markers that are no horizons. */
  private static List<WellTable> topsByWell(
      WellTable table, Map<Column, String> chosen, Consumer<String> warnings) {
    List<String> names = table.names();
    int type = positionOf(names, "type");
    int well = Column.WELL.candidatesIn(names, chosen).get(0);
    Map<String, List<Table.Row>> byWell = new LinkedHashMap<>();
    int others = 0;
    for (Table.Row row : table.rows()) {
      List<Table.Row> tops =
          byWell.computeIfAbsent(row.fields().get(well), name -> new ArrayList<>());
      if (type < 0 || row.fields().get(type).equalsIgnoreCase("horizon")) {
        tops.add(row);
      } else {
        others++;
      }
    }
    if (others > 0) {
      warnings.accept(
          table.file() + ": skipped " + others + " marker(s) whose Type is not Horizon");
    }
    List<WellTable> tables = new ArrayList<>();
    byWell.forEach(
        (name, tops) -> {
          Stream.of(Column.MD, Column.ELEVATION, Column.TVDSS, Column.TVD, Column.DEPTH)
              .filter(role -> role.isIn(names, chosen))
              .map(role -> downwards(role, role.candidatesIn(names, chosen).get(0), tops))
              .flatMap(List::stream)
              .findFirst()
              .ifPresent(tops::sort);
          Metadata metadata = Metadata.of(name, UNDEFINED, Layout.TOPS, Map.of());
          tables.add(new WellTable(table.file(), table.header(), tops, metadata));
        });
    return tables;
  }

  /** The order that a column gives; none if it is undefined throughout. */
  private static List<Comparator<Table.Row>> downwards(Column role, int at, List<Table.Row> rows) {
    int sign = role == Column.ELEVATION ? -1 : 1;
    return rows.stream().allMatch(row -> Numbers.parse(row.fields().get(at)) == UNDEFINED)
        ? List.of()
        : List.of(
            Comparator.comparingDouble(
                row -> sign * Numbers.parseEitherMark(row.fields().get(at))));
  }

  private static List<String> withUnits(List<String> names, String mapUnit, String depthUnit) {
    List<String> all = new ArrayList<>();
    for (String name : names) {
      all.add(
          switch (name.toLowerCase(Locale.ROOT)) {
            case "x", "y" -> ColumnName.with(name, mapUnit);
            case "z" -> ColumnName.with(name, (depthUnit + " elevation").strip());
            case "md", "tvd", "tvdss", "sstvd", "depth" -> ColumnName.with(name, depthUnit);
            default -> name;
          });
    }
    return all;
  }

  /** The group of the first comment that matches, or an empty text. */
  private static String find(List<Line> comments, String pattern) {
    Pattern whole = Pattern.compile("#\\h*" + pattern, Pattern.CASE_INSENSITIVE);
    return comments.stream()
        .map(line -> whole.matcher(line.text()))
        .filter(Matcher::matches)
        .map(match -> Text.trim(match.group(1)))
        .findFirst()
        .orElse("");
  }

  private static int indexOf(List<Line> lines, String text) {
    return positionOf(lines.stream().map(Line::text).toList(), text);
  }

  private static int positionOf(List<String> texts, String text) {
    return IntStream.range(0, texts.size())
        .filter(i -> texts.get(i).equalsIgnoreCase(text))
        .findFirst()
        .orElse(-1);
  }
}
