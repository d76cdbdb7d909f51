package dev.varve.geomodel.formats.input;

import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The two ways in which spreadsheets write numbers: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String REMEDY =
      "save the file with commas between fields, decimal points and no thousands marks";

  private final char mark;
  private final char other;
  private final Pattern grouped;
  private final Pattern groupMarks;

  DecimalMark(char mark, char other) {
    String groupMark = "[" + other + " '\u2019\u00A0\u202F]";
    this.mark = mark;
    this.other = other;
    this.groupMarks = Pattern.compile(groupMark);
    this.grouped =
        Pattern.compile(
            "[-+\u2212]?[1-9]\\d{0,2}(" + groupMark + "\\d{3}){1,5}([" + mark + "]\\d*)?");
  }

  /** A field's value when written this way, or NaN. */
  public double parse(String field) {
    if (!field.isEmpty() && (this == POINT || field.indexOf(other) < 0)) {
      double usual = Numbers.parse(field.toCharArray(), 0, field.length());
      if (!Double.isNaN(usual)) {
        return usual;
      }
    }
    String plain =
        grouped.matcher(field).matches() ? groupMarks.matcher(field).replaceAll("") : field;
    return plain.indexOf(other) >= 0 ? Double.NaN : Numbers.parse(plain.replace(mark, '.'));
  }

  /**
   * The mark that a table's numeric columns use. A field that reads only one way decides. Where all
   * are like 1.234, the mark must be the one that goes with the separator.
   */
  public static DecimalMark of(Path file, char separator, List<Table.Row> numbers) {
    DecimalMark usual = separator == ';' ? COMMA : POINT;
    InputException ambiguous = null;
    for (Table.Row row : numbers) {
      for (String field : row.fields()) {
        boolean point = !Double.isNaN(POINT.parse(field));
        boolean comma = !Double.isNaN(COMMA.parse(field));
        if (point != comma) {
          return point ? POINT : COMMA;
        }
        if (point && ambiguous == null && field.indexOf(usual.other) >= 0) {
          String cause =
              "in " + Text.quote(field) + ", '" + usual.other + "' may mark decimals or thousands";
          ambiguous = new InputException(file, row.line(), cause, REMEDY);
        }
      }
    }
    if (ambiguous != null) {
      throw ambiguous;
    }
    return usual;
  }
}
