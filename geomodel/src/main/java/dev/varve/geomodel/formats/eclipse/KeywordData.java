package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;

/** The numbers under one keyword. Repeats such as 3*1 stay packed until their count is checked. */
final class KeywordData {
  private final InputFile file;
  private final long line;
  private final String keyword;
  private double[] values = new double[16];
  private int[] repeats = new int[16]; // Empty once the values are unpacked.
  private int runs;
  private long size;

  /** An empty array, whose line is 0 in a binary file. */
  KeywordData(InputFile file, long line, String keyword) {
    this.file = file;
    this.line = line;
    this.keyword = keyword;
  }

  void add(int repeat, double value) {
    size += repeat;
    if (runs > 0 && values[runs - 1] == value && repeats[runs - 1] <= Integer.MAX_VALUE - repeat) {
      repeats[runs - 1] += repeat;
      return;
    }
    if (runs == values.length) {
      reserve(3L * runs);
      values = Arrays.copyOf(values, 2 * runs);
      repeats = Arrays.copyOf(repeats, 2 * runs);
    }
    values[runs] = value;
    repeats[runs++] = repeat;
  }

  /** Adds a number or a repeat, and says whether the text was one. */
  boolean add(String text) {
    int star = text.indexOf('*');
    double repeat = star < 0 ? 1 : number(text.substring(0, star));
    String rest = text.substring(star + 1);
    double value = number(rest);
    boolean absent = (star > 0 && rest.isEmpty()) || rest.equalsIgnoreCase("nan");
    if (!Numbers.isInt(repeat) || repeat < 1 || (Double.isNaN(value) && !absent)) {
      return false;
    }
    add((int) repeat, value);
    return true;
  }

  private static double number(String text) {
    return text.isEmpty() ? Double.NaN : Numbers.parse(text.toCharArray(), 0, text.length());
  }

  String keyword() {
    return keyword;
  }

  /** The number of values, with repeats counted. */
  long size() {
    return size;
  }

  /** Whether no value has a fraction. */
  boolean isWhole() {
    return Arrays.stream(values, 0, runs).allMatch(v -> Double.isNaN(v) || Numbers.isInt(v));
  }

  /** Whether some value is defaulted. */
  boolean hasGaps() {
    return Arrays.stream(values, 0, runs).anyMatch(Double::isNaN);
  }

  /** Whether all values that are given are the same. */
  boolean isConstant() {
    return Arrays.stream(values, 0, runs).filter(Double::isFinite).distinct().limit(2).count() < 2;
  }

  /** These values, if there are as many as a grid of that size needs. */
  KeywordData expect(long count, GridSpec grid) {
    if (size != count) {
      throw fault(
          Text.format("has %,d values, but a grid of %s needs %,d", size, grid, count),
          "correct the size, or export the whole grid again");
    }
    return this;
  }

  /** Expands the repeats; a defaulted one, as in 3*, is NaN. Call {@link #expect} first. */
  void forEach(GridBuilder.CellSink sink) {
    int index = 0;
    for (int run = 0; run < runs; run++) {
      for (int i = repeats.length == 0 ? 1 : repeats[run]; i > 0; i--) {
        sink.accept(index++, values[run]);
      }
    }
  }

  /** The keyword's line if it stands in the given text file, and else 0. */
  long lineIn(InputFile root) {
    return file.path().equals(root.path()) ? line : 0;
  }

  /** The values themselves, to be changed in place, with NaN added to make up the count. */
  double[] unpack(int count) {
    if (repeats.length > 0) {
      reserve(count);
      double[] all = new double[count];
      Arrays.fill(all, Double.NaN);
      forEach((index, value) -> all[index] = value);
      values = all;
      repeats = new int[0];
      runs = count;
      size = count;
    }
    return values;
  }

  /** A copy of all values, of which none may be defaulted. */
  double[] toArray() {
    reserve(2 * size);
    double[] all = new double[(int) size];
    forEach((index, value) -> all[index] = value);
    return complete(all);
  }

  /** Numbers that come from this keyword, if none of them is defaulted. */
  double[] complete(double[] all) {
    if (!Arrays.stream(all).allMatch(value -> Math.abs(value) < 1e30)) {
      throw fault("has a value that is defaulted or beyond 1e30", "give every number");
    }
    return all;
  }

  /** Refuses to go on if that many more doubles would not fit the heap. */
  void reserve(long doubles) {
    if (doubles > 2_000_000_000L || 8.0 * doubles > 0.3 * Runtime.getRuntime().maxMemory()) {
      throw fault(
          "needs more memory than Java has",
          "export a smaller grid, or raise the limit, as in VARVE_OPTS=-Xmx16g");
    }
  }

  /** An empty array of another keyword, at the same place in the file. */
  KeywordData renamed(String other) {
    return new KeywordData(file, line, other);
  }

  /** A fault of this keyword; the cause continues a sentence that starts with its name. */
  InputException fault(String cause, String remedy) {
    return line > 0
        ? file.fault(line, keyword + " " + cause, remedy)
        : file.fault(keyword + " " + cause, remedy);
  }
}
