package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The first row of numbers in a text, and what stands above it.
 *
 * @param line counted from 1
 * @param row its fields
 */
record MatrixStart(int line, char separator, List<String> row, List<String> titles) {
  private static final int MOST_PLAIN_TITLES = 5;
  private static final Pattern LONE_NUMBER = Pattern.compile("[\\h\"]*[-+]?[\\d.]+[\\h\"]*");
  private static final Pattern KEY_AND_NUMBER =
      Pattern.compile("\\h*+\\p{L}[\\w.]*+([\\h=:,;]++[-+]?\\d[\\d.eE+]*+){1,3}[\\h,;]*+");
  private static final Pattern END_OF_HEADER = Pattern.compile("(?i)\\h*(end[\\h_]header|~A).*");
  private static final Pattern CORNER =
      Pattern.compile("(?i)[xyz]|(north|east)ing|depth|index|row|\\p{L}+\\h*[\\\\/]\\h*\\p{L}+");

  static Optional<MatrixStart> of(InputFile file) {
    List<String> lines = Text.firstLines(file);
    List<String> titles = new ArrayList<>();
    for (int i = 0; i < lines.size() && titles.size() <= Delimited.MOST_TITLE_LINES; i++) {
      String line = lines.get(i);
      for (char separator : Delimited.SEPARATORS.toCharArray()) {
        List<String> fields = Delimited.split(line, separator);
        if (isRow(fields)) {
          return Optional.of(new MatrixStart(i + 1, separator, fields, titles));
        }
      }
      if (LONE_NUMBER.matcher(line).matches()) {
        return Optional.empty();
      }
      titles.add(line);
    }
    return Optional.empty();
  }

  /** Titles may come first, but not the names of columns, or the header of some other format. */
  Optional<String> whyNot() {
    List<String> plain = plainTitles();
    if (plain.size() > MOST_PLAIN_TITLES
        || plain.stream().filter(KEY_AND_NUMBER.asMatchPredicate()).count() > 1
        || plain.stream().anyMatch(END_OF_HEADER.asMatchPredicate())) {
      return Optional.of("its numbers follow a header that starts " + Text.quote(plain.get(0)));
    }
    return plain.stream()
        .limit(plain.size() - (numberedColumns() > 0 ? 1 : 0))
        .filter(title -> names(title).size() >= Math.max(2, row.size() - 1))
        .findFirst()
        .map(this::whyNoTitle);
  }

  private String whyNoTitle(String title) {
    List<String> words = names(title).stream().filter(name -> !Numbers.isNumber(name)).toList();
    String where = "on line " + (titles.indexOf(title) + 1) + ", ";
    return words.size() == 1
        ? where + Text.quote(words.get(0)) + " is not a number"
        : where + Text.quote(title) + " names columns, but not x and y, or i and j";
  }

  /** The number of labels such as R's V1, V2, V3 above the first row, or 0. */
  int numberedColumns() {
    List<String> plain = plainTitles();
    List<String> names = plain.isEmpty() ? List.of() : names(plain.get(plain.size() - 1));
    boolean numbered =
        names.size() > 1
            && IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).matches("(V|X|Var|Column)" + (i + 1)));
    return numbered ? names.size() : 0;
  }

  /** Whether the first row starts with a word that says what its labels are, as "y\x" does. */
  boolean hasNamedCorner() {
    return CORNER.matcher(row.get(0)).matches();
  }

  /** Logs and RMS wells end in rows of numbers too, and a comment may name columns. */
  boolean mayBeWells(InputFile file) {
    boolean isCsv = separator != ' ' && file.extension().matches("csv|tsv");
    return numberedColumns() == 0
        && titles.stream().anyMatch(title -> !isCsv || names(title).size() > 2);
  }

  private List<String> plainTitles() {
    return titles.stream()
        .filter(title -> !Delimited.isComment(title) && !names(title).isEmpty())
        .toList();
  }

  private List<String> names(String title) {
    return Delimited.split(title, separator).stream().filter(name -> !name.isEmpty()).toList();
  }

  private static boolean isRow(List<String> fields) {
    // The last field may be cut short by the end of the file's first bytes.
    return fields.size() > 1
        && !fields.stream().allMatch(String::isEmpty)
        && fields.stream()
            .skip(
                fields.size() > 2
                        && !fields.get(1).isEmpty()
                        && CORNER.matcher(fields.get(0)).matches()
                    ? 1
                    : 0)
            .limit(100)
            .allMatch(field -> Numbers.isMissing(field) || Numbers.isNumber(field));
  }
}
