package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import java.util.List;
import java.util.regex.Pattern;

/** Splits the lines of matrices and voxel tables into fields. */
final class Delimited {
  // A row with decimal commas has commas too, so the comma comes last.
  static final String SEPARATORS = ";\t|, ";
  static final int MOST_TITLE_LINES = 20;

  private static final Pattern BLANKS = Pattern.compile("\\h+");
  // A spreadsheet's errors, such as #DIV/0!, are not comments.
  private static final Pattern COMMENT = Pattern.compile("\\h*#(?!N/A|NV|[A-Z/0]+[!?])");
  private static final int LONGEST_ROW = 1 << 24;
  private static final int BYTES_FOR_FIELD = 160;

  private Delimited() {}

  static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  static List<String> split(String line, char separator) {
    return separator == ' '
        ? List.of(BLANKS.split(Text.trim(line.replace("\"\"", "NA").replace("\"", ""))))
        : Table.split(line, separator);
  }

  /** The rows from a line on, without comments and rows of empty fields. */
  static Rows rows(InputFile file, int firstLine, char separator) {
    return action -> {
      try (WordReader words = new WordReader(file, LONGEST_ROW)) {
        for (String line = words.nextWholeLine(); line != null; line = words.nextWholeLine()) {
          if (words.line() >= firstLine && !isComment(line)) {
            checkLength(words, line, separator);
            List<String> fields = split(line, separator);
            if (fields.isEmpty()) {
              throw words.fault(
                  "a quoted field does not end as it should", "close the quotation mark");
            }
            if (!fields.stream().allMatch(String::isEmpty)) {
              action.accept(words.line(), fields);
            }
          }
        }
      }
    };
  }

  private static void checkLength(WordReader words, String line, char separator) {
    long most = Runtime.getRuntime().maxMemory() / BYTES_FOR_FIELD;
    if (line.length() > most && line.chars().filter(c -> c == separator).count() > most) {
      throw words.fault(
          Text.format("this row has more than %,d values, too many for Java's memory", most),
          "put each row of the map on a line of its own, or save it as .npy");
    }
  }
}
