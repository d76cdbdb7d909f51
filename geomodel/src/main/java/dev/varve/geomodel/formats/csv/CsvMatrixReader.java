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
import java.util.function.BiConsumer;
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

  /** What a first pass over the rows finds. */
  private static final class Shape {
    // Samples of the fields with a point or a comma, enough to tell decimals from thousands.
    final Map<String, Table.Row> marked = new LinkedHashMap<>();
    int rows;
    int fields;
    int filledColumns;

    void add(InputFile file, long line, List<String> row) {
      if (rows++ > 0 && row.size() != fields) {
        throw file.fault(
            line,
            "this row has " + row.size() + " values, and the first has " + fields,
            "give every row of the matrix the same length");
      }
      fields = row.size();
      for (int column = 0; column < fields; column++) {
        String field = row.get(column);
        filledColumns = field.isEmpty() ? filledColumns : Math.max(filledColumns, column + 1);
        if (marked.size() < 1000 && (field.contains(".") || field.contains(","))) {
          marked.putIfAbsent(field, new Table.Row(line, List.of(field)));
        }
      }
    }
  }

  @Override
  public boolean recognizes(InputFile file) {
    return startOf(file).isPresent();
  }

  @Override
  public boolean mayBeWells(InputFile file) {
    Start start = startOf(file).orElseThrow();
    // Logs and RMS wells end in rows of numbers too, and a comment may name columns.
    boolean isCsv = start.separator() != ' ' && file.extension().matches("csv|tsv");
    return start.titles().stream()
        .anyMatch(title -> !isCsv || countNames(title, start.separator()) > 2);
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    Start start = startOf(file).orElseThrow();
    Shape shape = new Shape();
    forRows(file, start, (line, row) -> shape.add(file, line, row));
    DecimalMark mark =
        DecimalMark.of(file.path(), start.separator(), List.copyOf(shape.marked.values()));
    GridSpec given = settings.size();
    boolean keepEmpty = given != null && given.cells() == shape.rows * shape.fields;
    int columns = keepEmpty ? shape.fields : shape.filledColumns;
    if (columns < shape.fields) {
      builder.warn(
          "the empty columns at the right are left out; give the size as `grid` to keep them");
    }
    ArrayCursor cursor = ArrayCursor.ofPages(file, settings, 1, shape.rows, columns);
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
        if (isRow(fields)) {
          boolean isTable =
              titles.stream().anyMatch(title -> namesColumns(title, separator, fields));
          return isTable ? Optional.empty() : Optional.of(new Start(i + 1, separator, titles));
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
            .allMatch(field -> Numbers.isMissing(field) || Numbers.isNumber(field));
  }

  private static boolean namesColumns(String title, char separator, List<String> row) {
    return !COMMENT.matcher(title).lookingAt()
        && countNames(title, separator) >= Math.max(2, row.size() - 1);
  }

  private static long countNames(String title, char separator) {
    return split(title, separator).stream().filter(name -> !name.isEmpty()).count();
  }

  private static void forRows(InputFile file, Start start, BiConsumer<Long, List<String>> rows)
      throws IOException {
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
