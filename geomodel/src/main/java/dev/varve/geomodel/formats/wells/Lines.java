package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Table;
import dev.varve.geomodel.formats.input.Text;
import java.io.BufferedReader;
import java.io.IOException;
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
    Table.Row row(InputFile file, int columns) {
      List<String> fields = words();
      if (fields.size() != columns) {
        List<String> atCommas = List.of(text.split("\\h*+,\\h*+|\\h++", -1));
        if (atCommas.size() != columns || fields.size() > 1) {
          throw file.fault(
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

    try (BufferedReader text = new BufferedReader(Text.open(file))) {
      return numbered(text.lines().toList());
    }
  }

  private static List<Line> numbered(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> new Line(i + 1, Text.trim(texts.get(i))))
        .filter(line -> !line.text().isEmpty())
        .toList();
  }
}
