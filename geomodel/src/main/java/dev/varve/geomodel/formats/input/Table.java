package dev.varve.geomodel.formats.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.varve.geomodel.grid.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The rows under a CSV file's header, with trimmed fields and without blank rows. */
public record Table(Header header, List<Row> rows) {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final int MOST_TITLE_LINES = 200;

  /** The line that names the columns, counted from 1, and the separator that it uses. */
  public record Header(int line, char separator, List<String> names) {}

  /** One row and the line on which it starts. */
  public record Row(long line, List<String> fields) {}

  /** Finds the first line that some separator splits into names that the caller accepts. */
  public static Optional<Header> findHeader(InputFile file, Predicate<List<String>> accepts) {
    List<String> lines = Text.firstLines(file);
    for (int i = 0; i < Math.min(lines.size(), MOST_TITLE_LINES); i++) {
      for (char separator : SEPARATORS) {
        List<String> names = split(lines.get(i), separator);
        if (accepts.test(names)) {
          return Optional.of(new Header(i + 1, separator, names));
        }
      }
    }
    return Optional.empty();
  }

  /** Reads what follows the header. */
  public static Table read(InputFile file, Header header) throws IOException {
    List<Row> rows = new ArrayList<>();
    long line = header.line();
    try (BufferedReader text = new BufferedReader(Text.open(file))) {
      for (int i = 0; i < header.line(); i++) {
        text.readLine();
      }
      for (CsvRecord record : records(text, header.separator())) {
        line = header.line() + record.getStartingLineNumber();
        List<String> fields = fieldsOf(record);
        if (fields.stream().anyMatch(field -> swallowsRow(field, header))) {
          throw badQuote(file, line);
        }
        if (!fields.stream().allMatch(String::isEmpty) && !fields.equals(header.names())) {
          rows.add(new Row(line, fields));
        }
      }
    } catch (CsvParseException e) {
      throw badQuote(file, line + 1);
    }
    return new Table(header, rows);
  }

  /** A remark may span lines, but one with a whole row in it lacks its closing quote. */
  private static boolean swallowsRow(String field, Header header) {
    return field
        .lines()
        .skip(1)
        .mapToLong(line -> line.chars().filter(c -> c == header.separator()).count())
        .anyMatch(separators -> separators >= header.names().size() - 1);
  }

  private static InputException badQuote(InputFile file, long line) {
    return file.fault(
        line, "a quoted field does not end as it should", "close the quotation mark, or remove it");
  }

  /** The trimmed fields of one line; none if its quotes do not fit this separator. */
  public static List<String> split(String line, char separator) {
    if (line.indexOf('"') < 0) {
      String[] fields = line.split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
      return Arrays.stream(fields).map(Text::trim).toList();
    }
    try {
      return records(new StringReader(line), separator).stream()
          .findFirst()
          .map(Table::fieldsOf)
          .orElse(List.of());
    } catch (CsvParseException e) {
      return List.of(); // A title, or the wrong separator.
    }
  }

  private static CsvReader<CsvRecord> records(Reader text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(text);
  }

  private static List<String> fieldsOf(CsvRecord record) {
    return record.getFields().stream().map(Text::trim).toList();
  }
}
