package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.Words;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads GSLIB grids: a line with the size or a title, the number of variables, a line with each
 * one's name, and then a row of values for each cell. Each variable becomes one grid.
 */
final class GslibReader implements GridReader {
  private static final Pattern BLANKS = Pattern.compile("\\h+");
  private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,8}(\\h.*)?");
  private static final Pattern NAME = Pattern.compile("\\p{L}[^,;\\t]*");

  @Override
  public String name() {
    return "GSLIB";
  }

  @Override
  public boolean recognizes(InputFile file) {
    List<String> lines =
        Text.firstLines(file).stream().map(Text::trim).filter(s -> !s.isEmpty()).limit(3).toList();
    if (!lines.isEmpty() && GslibWriter.EXTENSIONS.contains(InputFile.extension(file.path()))) {
      return true;
    }
    // Other tools use any extension. Look for a count, after a size or before a single name.
    return lines.size() == 3
        && COUNT.matcher(lines.get(1)).matches()
        && (leadingNumbers(lines.get(0)).length >= 3 || NAME.matcher(lines.get(2)).matches());
  }

  @Override
  public List<Grid> read(InputFile file, Layout layout) throws IOException {
    try (Words words = new Words(file)) {
      GridSpec spec = readSpec(words, layout);
      int variables = readVariables(words);
      long promised = (long) spec.cells() * variables;
      if (promised > file.size()) {
        throw wrongCount(words, spec, variables, 0);
      }
      StackBuilder stack = new StackBuilder(file.path(), spec, variables);
      for (int cell = 0; cell < spec.cells(); cell++) {
        for (int variable = 0; variable < variables; variable++) {
          if (!words.next()) {
            throw wrongCount(words, spec, variables, (long) cell * variables + variable);
          }
          if (!stack.set(variable, cell, words.number())) {
            throw notFacies(words);
          }
        }
      }
      if (words.next()) {
        throw wrongCount(words, spec, variables, promised + 1);
      }
      return stack.build();
    }
  }

  private static GridSpec readSpec(Words words, Layout layout) throws IOException {
    String title = headerLine(words);
    double[] numbers = leadingNumbers(title);
    if (numbers.length < 3 || !Arrays.stream(numbers, 0, 3).allMatch(Numbers::isInt)) {
      if (layout.size() == null) {
        throw words.fault(
            Text.quote(title) + " does not give the grid's size",
            "put \"nx ny nz\" on this line or pass --grid; if the file lists wells, save it as"
                + " CSV");
      }
      return layout.size();
    }
    try {
      GridSpec spec = GridSpec.of((int) numbers[0], (int) numbers[1], (int) numbers[2]);
      if (numbers.length >= 6) {
        spec = spec.withCell(numbers[3], numbers[4], numbers[5]);
      }
      return numbers.length >= 9 ? spec.withOrigin(numbers[6], numbers[7], numbers[8]) : spec;
    } catch (InputException e) {
      throw words.fault(
          String.valueOf(e.getMessage()), "the line is read as \"nx ny nz [dx dy dz [x0 y0 z0]]\"");
    }
  }

  private static int readVariables(Words words) throws IOException {
    String line = headerLine(words);
    if (!COUNT.matcher(line).matches()) {
      throw words.fault(
          Text.quote(line) + " is not a number of variables",
          "a GSLIB grid starts with its size, the number of variables, and a line for each name");
    }
    int variables = (int) leadingNumbers(line)[0];
    for (int i = 0; i < variables; i++) {
      headerLine(words);
    }
    return variables;
  }

  private static String headerLine(Words words) throws IOException {
    String line = words.nextLine();
    if (line == null) {
      throw words.fault("the file ends within its header", "export or copy it again");
    }
    return line;
  }

  private static double[] leadingNumbers(String line) {
    return BLANKS
        .splitAsStream(line)
        .mapToDouble(Numbers::parse)
        .takeWhile(number -> !Double.isNaN(number))
        .toArray();
  }

  private static InputException notFacies(Words words) {
    double value = words.number();
    return Double.isNaN(value)
        ? words.fault(
            Text.quote(words.word()) + " is not a number",
            "give every cell a whole-number facies code, with blanks between the values")
        : words.fault(StackBuilder.whyNot(value), StackBuilder.NOT_FACIES_REMEDY);
  }

  /** Counts the values that are left, on top of those {@code seen}. */
  private static InputException wrongCount(Words words, GridSpec spec, int variables, long seen)
      throws IOException {
    long found = seen;
    while (words.next()) {
      found++;
    }
    return words.fault(
        String.format(
            Locale.ROOT,
            "the file ends after %,d values, but a grid of %s with %d variable(s) has %,d",
            found,
            spec,
            variables,
            (long) spec.cells() * variables),
        "correct the size, or export the file again");
  }
}
