package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a map saved as rows of numbers, the highest y first, as a spreadsheet shows it. */
public final class CsvMatrixReader implements GridReader {
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  // A spreadsheet's errors, such as #DIV/0!, are not comments.
  private static final Pattern COMMENT = Pattern.compile("\\h*#(?!N/A|NV|[A-Z/0]+[!?])");
  // A row with decimal commas has commas too, so the comma comes last.
  private static final char[] SEPARATORS = {';', '\t', '|', ',', ' '};
  private static final int MOST_TITLE_LINES = 20;
  private static final int LONGEST_ROW = 1 << 24;

  /** The first row of numbers: its line, counted from 1, its separator, and the lines above. */
  private record Start(int line, char separator, List<String> titles) {}

  @FunctionalInterface
  private interface Rows {
    void accept(long line, List<String> fields);
  }

  @Override
  public boolean recognizes(InputFile file) {
    return startOf(file).isPresent();
  }

  @Override
  public boolean mayBeWells(InputFile file) {
    Start start = startOf(file).orElseThrow();
    // Logs and RMS wells end in rows of numbers too, and a comment may name columns.
    return start.titles().stream()
        .anyMatch(
            title ->
                start.separator() == ' '
                    || split(title, start.separator()).stream().filter(f -> !f.isEmpty()).count()
                        > 2
                    || !Set.of("csv", "tsv").contains(file.extension()));
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    Start start = startOf(file).orElseThrow();
    // The rows, the fields in each, and the columns up to the last that holds anything.
    int[] shape = {0, 0, 0};
    // Samples of the fields with a mark, enough to tell decimals from thousands.
    Map<String, Table.Row> marked = new LinkedHashMap<>();
    forRows(
        file,
        start,
        (line, fields) -> {
          if (shape[0]++ > 0 && fields.size() != shape[1]) {
            throw file.fault(
                line,
                "this row has " + fields.size() + " values, and the first has " + shape[1],
                "give every row of the matrix the same length");
          }
          shape[1] = fields.size();
          for (int column = 0; column < fields.size(); column++) {
            String field = fields.get(column);
            shape[2] = field.isEmpty() ? shape[2] : Math.max(shape[2], column + 1);
            if (marked.size() < 1000 && (field.contains(".") || field.contains(","))) {
              marked.putIfAbsent(field, new Table.Row(line, List.of(field)));
            }
          }
        });
    DecimalMark mark = DecimalMark.of(file.path(), start.separator(), List.copyOf(marked.values()));
    GridSpec given = settings.size();
    int columns = given != null && given.cells() == shape[0] * shape[1] ? shape[1] : shape[2];
    if (columns < shape[1]) {
      builder.warn(
          "the empty columns at the right are left out; give the size as `grid` to keep them");
    }
    ArrayCursor cursor = ArrayCursor.ofPages(file.path(), settings, 1, shape[0], columns);
    builder.start(cursor.spec(), cursor.count());
    forRows(
        file,
        start,
        (line, fields) -> {
          for (String field : fields.subList(0, columns)) {
            double value = mark.parse(field);
            if (Double.isNaN(value) && !Numbers.isMissing(field)) {
              throw file.fault(
                  line,
                  Text.quote(field) + " is not a number",
                  "give each cell a facies code, or leave it empty");
            }
            builder.put(cursor.grid(), cursor.cell(), value, line);
            cursor.advance();
          }
        });
  }

  /** Titles may come first, but not names of columns: those make a table, not a matrix. */
  private static Optional<Start> startOf(InputFile file) {
    List<String> lines = Text.firstLines(file);
    List<String> titles = new ArrayList<>();
    for (int i = 0; i < lines.size() && titles.size() <= MOST_TITLE_LINES; i++) {
      String line = lines.get(i);
      for (char separator : SEPARATORS) {
        List<String> fields = split(line, separator);
        if (isRow(fields) && titles.stream().noneMatch(t -> namesColumns(t, separator, fields))) {
          return Optional.of(new Start(i + 1, separator, titles));
        }
        if (isRow(fields)) {
          return Optional.empty();
        }
      }
      if (line.matches("[\\h\"]*[-+]?[\\d.]+[\\h\"]*")) {
        return Optional.empty();
      }
      titles.add(line);
    }
    return Optional.empty();
  }

  private static boolean isRow(List<String> fields) {
    // The last field may be cut short by the end of the file's first bytes.
    return fields.size() > 1
        && !fields.stream().allMatch(String::isEmpty)
        && fields.stream()
            .limit(100)
            .allMatch(
                field -> Numbers.isMissing(field) || !Double.isNaN(Numbers.parseEitherMark(field)));
  }

  private static boolean namesColumns(String title, char separator, List<String> row) {
    long names = split(title, separator).stream().filter(name -> !name.isEmpty()).count();
    return !COMMENT.matcher(title).lookingAt() && names >= Math.max(2, row.size() - 1);
  }

  private static void forRows(InputFile file, Start start, Rows rows) throws IOException {
    try (WordReader words = new WordReader(file, LONGEST_ROW)) {
      for (String line = words.nextWholeLine(); line != null; line = words.nextWholeLine()) {
        if (words.line() >= start.line() && !COMMENT.matcher(line).lookingAt()) {
          List<String> fields = split(line, start.separator());
          if (!fields.stream().allMatch(String::isEmpty)) {
            rows.accept(words.line(), fields);
          }
        }
      }
    }
  }

  private static List<String> split(String line, char separator) {
    return separator == ' ' ? List.of(BLANKS.split(Text.trim(line))) : Table.split(line, separator);
  }
}
