package dev.varve.geomodel.formats.gslib;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads GSLIB grids: a header, then a row of values for each cell. Each variable is one grid. */
public final class GslibReader implements GridReader {
  private static final Pattern COORDINATE = Pattern.compile("(?i)([ijk]_index|[xyz]_coord)\\b.*");
  private static final double PETREL_NO_DATA = -99;

  @Override
  public boolean recognizes(InputFile file) {
    List<String> lines = Text.firstFilledLines(file);
    return (!lines.isEmpty() && file.extension().matches("gslib|sgems"))
        || GslibHeader.startsAs(lines);
  }

  /** GeoEAS points have the same header as a grid that does not give its size. */
  @Override
  public boolean mayBeWells(InputFile file) throws IOException {
    try (WordReader words = new WordReader(file)) {
      GslibHeader header = GslibHeader.read(words);
      return header.spec() == null && header.names().size() >= 3 && !header.isIndexed();
    } catch (InputException e) {
      return true; // If no wells reader knows it either, reading it as a grid says what is wrong.
    }
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    try (WordReader words = new WordReader(file)) {
      GslibHeader header = GslibHeader.read(words);
      if (header.title().toUpperCase(Locale.ROOT).startsWith("PETREL")) {
        builder.markNoData(PETREL_NO_DATA);
      }
      List<String> names = header.names();
      int[] columns =
          IntStream.range(0, names.size())
              .filter(column -> !COORDINATE.matcher(names.get(column)).matches())
              .toArray();
      if (columns.length == 0) {
        throw words.fault("there are only coordinates", "export the facies too");
      }
      List<String> variables = Arrays.stream(columns).mapToObj(names::get).toList();
      int[] chosen = settings.select(file, variables);
      int[] gridOfColumn = new int[names.size()];
      Arrays.fill(gridOfColumn, -1);
      for (int i = 0; i < chosen.length; i++) {
        gridOfColumn[columns[chosen[i]]] = i;
      }
      if (header.realizations() == 1) {
        builder.nameArrays(Arrays.stream(chosen).mapToObj(variables::get).toList());
      }
      if (header.isIndexed()) {
        builder.start(indexedSize(file, settings), chosen.length);
        builder.clear(chosen.length);
        readIndexed(words, gridOfColumn, builder);
      } else {
        readRows(file, words, header, settings, gridOfColumn, builder);
      }
    }
  }

  private static void readRows(
      InputFile file,
      WordReader words,
      GslibHeader header,
      ReadSettings settings,
      int[] gridOfColumn,
      GridBuilder builder)
      throws IOException {
    GridSpec spec = header.spec() == null ? settings.size() : header.spec();
    if (spec == null) {
      throw file.fault(
          1,
          Text.quote(header.title()) + " does not give the grid's size",
          "put \"nx ny nz\" on this line, or give the size as `grid`");
    }
    if (expectedValues(header, spec) > (double) file.size()) {
      throw wrongCount(words, header, spec, 0);
    }
    int chosen = Arrays.stream(gridOfColumn).max().orElseThrow() + 1;
    builder.start(spec, (int) Math.min(Integer.MAX_VALUE, (long) chosen * header.realizations()));
    ArrayCursor cursor = header.cursor(file, spec);
    long seen = 0;
    do {
      for (int grid : gridOfColumn) {
        if (!words.next()) {
          throw wrongCount(words, header, spec, seen);
        }
        seen++;
        if (grid >= 0) {
          builder.put(
              cursor.grid() * chosen + grid, cursor.cell(), words.cellValue(), words.line());
        }
      }
    } while (cursor.advance());
    if (words.next()) {
      throw wrongCount(words, header, spec, seen + 1);
    }
  }

  /** The size that the user gave, or the highest indices if more. Petrel counts k downwards. */
  private static GridSpec indexedSize(InputFile file, ReadSettings settings) throws IOException {
    GridSpec least = Objects.requireNonNullElse(settings.size(), GridSpec.of(1, 1));
    int[] highest = {least.nx(), least.ny(), least.nz()};
    try (WordReader words = new WordReader(file)) {
      int columns = GslibHeader.read(words).names().size();
      long seen = 0;
      for (; words.next(); seen++) {
        int column = (int) (seen % columns);
        if (column < highest.length) {
          highest[column] = Math.max(highest[column], index(words) + 1);
        }
      }
      if (seen % columns != 0) {
        throw words.fault(
            "the last row has " + seen % columns + " values of " + columns, "export it again");
      }
    }
    List<Long> shape = Arrays.stream(highest).mapToObj(n -> (long) n).toList();
    return new ArrayCursor(file, "xyz", shape, true).spec().withDepth(true);
  }

  private static void readIndexed(WordReader words, int[] gridOfColumn, GridBuilder builder)
      throws IOException {
    int[] at = new int[3];
    for (int column = 0; words.next(); column = (column + 1) % gridOfColumn.length) {
      if (column < at.length) {
        at[column] = index(words);
      } else if (gridOfColumn[column] >= 0) {
        int cell = builder.spec().index(at[0], at[1], at[2]);
        builder.put(gridOfColumn[column], cell, words.cellValue(), words.line());
      }
    }
  }

  private static int index(WordReader words) {
    double index = words.number();
    if (!Numbers.isInt(index) || index < 1) {
      throw words.fault(Text.quote(words.word()) + " is not a cell's index", "count cells from 1");
    }
    return (int) index - 1;
  }

  private static double expectedValues(GslibHeader header, GridSpec spec) {
    return (double) spec.cells() * header.names().size() * header.realizations();
  }

  /** Counts the values that are left, on top of those {@code seen}. */
  private static InputException wrongCount(
      WordReader words, GslibHeader header, GridSpec spec, long seen) throws IOException {
    long found = seen;
    while (words.next()) {
      found++;
    }
    return words.fault(
        Text.format(
            "the file ends after %,d values, but a grid of %s with %d variable(s)%s has %,.0f",
            found,
            spec,
            header.names().size(),
            header.realizations() == 1 ? "" : " in " + header.realizations() + " realizations",
            expectedValues(header, spec)),
        "correct the size, or export the file again");
  }
}
