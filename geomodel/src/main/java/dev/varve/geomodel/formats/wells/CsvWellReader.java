package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.wells.Lines.Line;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a table under a header row, separated by commas, semicolons, tabs, bars or blanks. */
final class CsvWellReader implements WellReader {
  private static final int MOST_TITLE_LINES = 200;
  private static final Pattern RULE = Pattern.compile("[-=_\\h]{3,}+");
  private static final Pattern BRACKETS = Pattern.compile("\\h?[(\\[][^()\\[\\]]{0,40}[)\\]]");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/0]+[!?])");

  @Override
  public boolean recognizes(InputFile file, Map<Column, String> chosen) {
    return findHeader(file, chosen).isPresent();
  }

  @Override
  public List<WellTable> read(InputFile file, Map<Column, String> chosen, Consumer<String> warnings)
      throws IOException {
    Table.Header header = findHeader(file, chosen).orElseThrow(() -> noHeader(file));
    List<Table.Row> rows = new ArrayList<>();
    if (header.separator() == ' ') {
      for (Line line : Lines.all(file)) {
        List<String> words = line.words();
        if (line.number() > header.line()
            && !words.equals(header.names())
            && !RULE.matcher(line.text()).matches()
            && !isComment(words, header, chosen)) {
          rows.add(line.row(file, header.names().size()));
        }
      }
    } else {
      Table.read(file, header).rows().stream()
          .filter(row -> isUnits(row, header) || !isComment(row.fields(), header, chosen))
          .forEach(rows::add);
    }
    WellTable table = new WellTable(file.path(), header, rows, WellTable.Metadata.NONE);
    List<Line> above =
        Lines.first(file).stream().filter(line -> line.number() < header.line()).toList();
    return List.of(PetrelReader.asSurvey(table.withUnitsRow(chosen), above));
  }

  /** Whether a row right under the header has a unit of length for a field, even as a comment. */
  private static boolean isUnits(Table.Row row, Table.Header header) {
    return row.line() == header.line() + 1
        && row.fields().size() == header.names().size()
        && row.fields().stream().anyMatch(field -> LengthUnit.parse(field).isPresent());
  }

  /** Whether a field is what a spreadsheet shows for a formula that failed. */
  static boolean isError(String field) {
    return SPREADSHEET_ERROR.matcher(field).matches();
  }

  private static Optional<Table.Header> findHeader(InputFile file, Map<Column, String> chosen) {
    return Table.findHeader(file, names -> isHeader(names, chosen))
        .or(() -> findBetweenBlanks(file, chosen));
  }

  // A title may have the words x and y too, so the next line must be a row that fits.
  private static Optional<Table.Header> findBetweenBlanks(
      InputFile file, Map<Column, String> chosen) {
    List<Line> lines = Lines.first(file);
    for (int i = 0; i < Math.min(lines.size() - 1, MOST_TITLE_LINES); i++) {
      String text =
          BRACKETS
              .matcher(lines.get(i).text().replaceFirst("^#+", ""))
              .replaceAll(unit -> Matcher.quoteReplacement(unit.group().strip().replace(' ', '_')));
      List<String> names = new Line(0, text).words();
      // Rules, comments and a row of units may come first.
      boolean fits =
          lines.stream()
              .skip(i + 1L)
              .limit(MOST_TITLE_LINES)
              .filter(
                  line ->
                      !line.text().matches("#[-=#\\h]*") && !RULE.matcher(line.text()).matches())
              .limit(2)
              .map(Line::words)
              .takeWhile(
                  next ->
                      next.size() == names.size()
                          && (next.stream().anyMatch(Numbers::isNumber) || !isHeader(next, chosen)))
              .anyMatch(
                  next ->
                      !next.get(0).startsWith("#") && next.stream().anyMatch(Numbers::isNumber));
      if (fits && names.stream().noneMatch(Numbers::isNumber) && isHeader(names, chosen)) {
        return Optional.of(new Table.Header(lines.get(i).number(), ' ', names));
      }
    }
    return Optional.empty();
  }

  private static boolean isHeader(List<String> names, Map<Column, String> chosen) {
    Predicate<Column> has = column -> column.isIn(names, chosen);
    return names.size() > 1
        && ((has.test(Column.X) && has.test(Column.Y))
            || (has.test(Column.TOP) && has.test(Column.BOTTOM))
            || (has.test(Column.INCLINATION) && has.test(Column.AZIMUTH))
            || (has.test(Column.FACIES)
                && Stream.of(Column.MD, Column.DEPTH, Column.TVD, Column.TVDSS).anyMatch(has))
            || (has.test(Column.FACIES)
                && has.test(Column.WELL)
                && Stream.of(Column.TOP, Column.BOTTOM, Column.ELEVATION).anyMatch(has)));
  }

  /** A well may be named "#3", so a row with a number after its name is no comment. */
  private static boolean isComment(
      List<String> fields, Table.Header header, Map<Column, String> chosen) {
    if (!fields.get(0).startsWith("#") || isError(fields.get(0))) {
      return false;
    }
    Predicate<String> isNumber =
        field -> Stream.of(DecimalMark.values()).anyMatch(mark -> !Double.isNaN(mark.parse(field)));
    return fields.get(0).equals("#")
        || Stream.of(
                Column.X,
                Column.TOP,
                Column.MD,
                Column.DEPTH,
                Column.BOTTOM,
                Column.TVDSS,
                Column.TVD)
            .flatMap(column -> column.candidatesIn(header.names(), chosen).stream())
            .limit(1)
            .noneMatch(at -> at < fields.size() && isNumber.test(fields.get(at)));
  }

  private static InputException noHeader(InputFile file) {
    String first = Lines.first(file).stream().map(Line::text).findFirst().orElse("");
    return file.fault(
        "no header row names the columns x and y, or top and bottom (the file starts "
            + Text.quote(first)
            + ")",
        "name the columns x, y, facies and, in 3D, z, or give their names as `column` x=NAME");
  }
}
