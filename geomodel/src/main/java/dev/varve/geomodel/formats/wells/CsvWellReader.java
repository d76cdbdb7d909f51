package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a table with a row for each sample and the columns x, y, [z,] facies. */
final class CsvWellReader implements WellReader {
  private static final String COLUMNS_REMEDY = "name the columns x, y, facies and, in 3D, z";
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/0]+[!?])");
  private static final Set<String> NO_DATA_WORDS =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none");
  private static final Set<Double> NO_DATA_VALUES =
      Set.of(-999.0, -999.25, -9999.0, -99999.0, -9966699.0);

  @Override
  public String name() {
    return "CSV with the columns x, y, [z,] facies";
  }

  @Override
  public boolean recognizes(InputFile file) {
    return findHeader(file).isPresent()
        || (Set.of("csv", "tsv").contains(InputFile.extension(file.path()))
            && !Text.firstLines(file).isEmpty());
  }

  @Override
  public List<Sample> read(InputFile file, Consumer<String> warnings) throws IOException {
    Path path = file.path();
    Table.Header header = findHeader(file).orElseThrow(() -> noHeader(file));
    List<Column> columns =
        Column.Z.candidatesIn(header.names()).isEmpty()
            ? List.of(Column.FACIES, Column.X, Column.Y)
            : List.of(Column.FACIES, Column.X, Column.Y, Column.Z);
    List<Table.Row> rows = select(path, Table.read(file, header), columns);
    DecimalMark mark = DecimalMark.of(path, header.separator(), rows);
    List<Sample> samples = new ArrayList<>();
    List<Long> skipped = new ArrayList<>();
    for (Table.Row row : rows) {
      if (isNoData(row.fields().get(0), mark)) {
        skipped.add(row.line());
      } else {
        samples.add(sampleOf(path, row, columns, mark));
      }
    }
    if (!skipped.isEmpty()) {
      warnings.accept(
          path
              + ": skipped "
              + skipped.size()
              + " row(s) without a facies, the first on line "
              + skipped.get(0));
    }
    return samples;
  }

  private static Optional<Table.Header> findHeader(InputFile file) {
    return Table.findHeader(
        file,
        names ->
            !Column.X.candidatesIn(names).isEmpty() && !Column.Y.candidatesIn(names).isEmpty());
  }

  private static InputException noHeader(InputFile file) {
    String first = Text.firstLines(file).stream().filter(s -> !s.isBlank()).findFirst().orElse("");
    return new InputException(
        file.path(),
        "no header row names the columns x and y (the file starts " + Text.quote(first) + ")",
        COLUMNS_REMEDY + ", with commas, semicolons or tabs between them");
  }

  /** The rows, cut down to the given columns in their order, and without comments. */
  private static List<Table.Row> select(Path path, Table table, List<Column> columns) {
    List<Integer> positions = columns.stream().map(c -> find(path, table.header(), c)).toList();
    int width = table.header().names().size();
    int needed = positions.stream().mapToInt(position -> position + 1).max().orElseThrow();
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      List<String> fields = row.fields();
      if (isComment(fields, positions.get(columns.indexOf(Column.X)))) {
        continue;
      }
      if (fields.size() < needed || fields.stream().skip(width).anyMatch(f -> !f.isEmpty())) {
        throw new InputException(
            path,
            row.line(),
            "the row has " + fields.size() + " field(s), but the header has " + width,
            "complete or remove it, and quote any field that contains the separator");
      }
      rows.add(new Table.Row(row.line(), positions.stream().map(fields::get).toList()));
    }
    return rows;
  }

  /** A well may be named "#3", so a row with an x is no comment. */
  private static boolean isComment(List<String> fields, int x) {
    return fields.get(0).startsWith("#")
        && !SPREADSHEET_ERROR.matcher(fields.get(0)).matches()
        && (x >= fields.size()
            || (Double.isNaN(DecimalMark.POINT.parse(fields.get(x)))
                && Double.isNaN(DecimalMark.COMMA.parse(fields.get(x)))));
  }

  private static int find(Path path, Table.Header header, Column column) {
    List<Integer> found = column.candidatesIn(header.names());
    if (found.isEmpty()) {
      throw new InputException(
          path, header.line(), "no column is named " + column.ownName(), COLUMNS_REMEDY);
    }
    if (found.size() > 1) {
      String names =
          found.stream()
              .map(i -> Text.quote(header.names().get(i)))
              .collect(Collectors.joining(" and "));
      throw new InputException(
          path,
          header.line(),
          names + " could each be the " + column.ownName() + " column",
          "name only the right one " + column.ownName());
    }
    return found.get(0);
  }

  private static boolean isNoData(String field, DecimalMark mark) {
    return NO_DATA_WORDS.contains(field.toLowerCase(Locale.ROOT))
        || NO_DATA_VALUES.contains(mark.parse(field));
  }

  private static Sample sampleOf(Path path, Table.Row row, List<Column> columns, DecimalMark mark) {
    double[] values = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    for (int i = 0; i < columns.size(); i++) {
      String field = row.fields().get(i);
      values[i] = mark.parse(field);
      boolean facies = columns.get(i) == Column.FACIES;
      if (facies ? !Numbers.isInt(values[i]) : !Double.isFinite(values[i])) {
        String expected =
            facies
                ? "a whole-number code"
                : "a number with a decimal " + mark.name().toLowerCase(Locale.ROOT);
        throw new InputException(
            path,
            row.line(),
            columns.get(i).ownName() + " is " + (field.isEmpty() ? "blank" : Text.quote(field)),
            "write it as " + expected + ", or remove the row");
      }
    }
    return new Sample(values[1], values[2], values[3], (int) values[0], path, row.line());
  }
}
