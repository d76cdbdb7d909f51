package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines of a text whose fields are separated by blanks. */
final class Lines {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^\\h\\x1A]++");

  /** A trimmed line and its number, counted from 1. */
  record Line(int number, String text) {
    /** The fields; quotation marks hold one with blanks together. */
    List<String> words() {
      return WORD.matcher(text)
          .results()
          .map(word -> word.group(1) == null ? word.group() : word.group(1))
          .toList();
    }

    /** The count from 0 to 9999 with which the line starts, or -1. */
    int count() {
      List<String> words = words();
      return !words.isEmpty() && words.get(0).matches("\\d{1,4}")
          ? Integer.parseInt(words.get(0))
          : -1;
    }

    /** The line as a row, which must have a field for each column. */
    Table.Row row(Path file, int columns) {
      List<String> fields = words();
      if (fields.size() != columns) {
        List<String> atCommas = List.of(text.split("\\h*+,\\h*+|\\h++", -1));
        if (atCommas.size() != columns || fields.size() > 1) {
          throw new InputException(
              file,
              number,
              "the row has " + fields.size() + " field(s), but the header has " + columns,
              "complete or remove it, or export the file again");
        }
        fields = atCommas;
      }
      return new Table.Row(number, fields);
    }
  }

  private Lines() {}

  /** The lines in the file's first bytes that are not blank. */
  static List<Line> first(InputFile file) {
    return numbered(Text.firstLines(file));
  }

  /** All lines that are not blank. */
  static List<Line> all(InputFile file) throws IOException {
    List<String> texts = new ArrayList<>();
    try (BufferedReader text = new BufferedReader(Text.open(file))) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        texts.add(line);
      }
    }
    return numbered(texts);
  }

  /** Whether a field is a number, with either decimal mark. */
  static boolean isNumber(String field) {
    return !Double.isNaN(Numbers.parseEitherMark(field));
  }

  private static List<Line> numbered(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> new Line(i + 1, Text.trim(texts.get(i))))
        .filter(line -> !line.text().isEmpty())
        .toList();
  }
}
