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
  private int[] repeats = new int[16];
  private int runs;
  private long size;
  private boolean whole = true;

  KeywordData(InputFile file, long line, String keyword) {
    this.file = file;
    this.line = line;
    this.keyword = keyword;
  }

  void add(int repeat, double value) {
    size += repeat;
    whole &= Double.isNaN(value) || Numbers.isInt(value);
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

  /** The number of values, with repeats counted. */
  long size() {
    return size;
  }

  /** The line on which the keyword stands. */
  long line() {
    return line;
  }

  /** Whether no value has a fraction. */
  boolean isWhole() {
    return whole;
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
      for (int i = 0; i < repeats[run]; i++) {
        sink.accept(index++, values[run]);
      }
    }
  }

  /** All values, of which none may be defaulted. */
  double[] toArray() {
    reserve(2 * size);
    double[] all = new double[(int) size];
    forEach((index, value) -> all[index] = value);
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

  /** A fault of this keyword; the cause continues a sentence that starts with its name. */
  InputException fault(String cause, String remedy) {
    return file.fault(line, keyword + " " + cause, remedy);
  }
}
