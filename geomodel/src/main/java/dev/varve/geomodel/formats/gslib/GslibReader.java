package dev.varve.geomodel.formats.gslib;

import dev.varve.geomodel.formats.csv.Rows;
import dev.varve.geomodel.formats.csv.VoxelTable;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.formats.spi.Variables;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Reads GSLIB grids: a header, then a row of values for each cell. Each variable is one grid. */
public final class GslibReader implements GridReader {
  private static final int MOST_UNSTATED_REALIZATIONS = 10_000;
  private static final int MOST_SURPLUS_COUNTED = 100;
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
    try (WordReader words = open(file)) {
      GslibHeader header = GslibHeader.read(words);
      if (!header.isTable()) {
        return false;
      }
      return !VoxelTable.hasPlaces(header.names())
          || tableOf(file, header, Long.MAX_VALUE).mayBeWells();
    } catch (InputException e) {
      return true; // If no wells reader knows it either, reading it as a grid says what is wrong.
    }
  }

  @Override
  public boolean isTable(InputFile file) throws IOException {
    try (WordReader words = open(file)) {
      return GslibHeader.read(words).isTable();
    } catch (InputException e) {
      return true;
    }
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    try (WordReader words = open(file)) {
      GslibHeader header = GslibHeader.read(words);
      if (header.title().toUpperCase(Locale.ROOT).startsWith("PETREL")) {
        builder.markNoData(PETREL_NO_DATA);
      }
      List<String> names = header.names();
      if (names.size() > 1
          && settings.variable() == null
          && names.stream().allMatch(Variables::isPosition)) {
        throw words.fault("there are only coordinates", "export the facies too");
      }
      int[] chosen = settings.select(file, names);
      int[] gridOfColumn = new int[names.size()];
      Arrays.fill(gridOfColumn, -1);
      for (int i = 0; i < chosen.length; i++) {
        gridOfColumn[chosen[i]] = i;
      }
      List<String> variables = Arrays.stream(chosen).mapToObj(names::get).toList();
      if (header.isIndexed()) {
        builder.nameArrays(variables);
        builder.start(indexedSize(file, settings), chosen.length);
        builder.clear(chosen.length);
        readIndexed(words, gridOfColumn, builder);
        return;
      }
      GridSpec spec = header.spec() == null ? settings.size() : header.spec();
      boolean hasPlaces = names.size() > 2 && VoxelTable.hasPlaces(names);
      if (spec == null && hasPlaces) {
        tableOf(file, header, Long.MAX_VALUE).read(settings, builder);
        return;
      }
      if (spec == null) {
        throw file.fault(
            1,
            Text.quote(header.title()) + " does not give the grid's size",
            "put \"nx ny nz\" on this line, or give the size as `grid`");
      }
      int count = realizations(file, header, spec, builder);
      if (hasPlaces
          && count == 1
          && tableOf(file, header, spec.cells()).read(spec, settings, builder)) {
        return;
      }
      if (hasPlaces) {
        builder.warn(
            "the coordinates do not list each cell of a regular grid once, so they are not used;"
                + " the rows are taken to run along x, then y, then z");
      }
      if (count == 1) {
        builder.nameArrays(variables);
      } else {
        builder.noteVariables(variables);
      }
      readRows(file, words, new Expected(spec, names.size(), count), header, gridOfColumn, builder);
    }
  }

  /** Opens a file without unpacking all of it first, since a header may be all that is right. */
  private static WordReader open(InputFile file) throws IOException {
    return new WordReader(file.path(), Text.openLazily(file));
  }

  private static VoxelTable tableOf(InputFile file, GslibHeader header, long mostRows)
      throws IOException {
    int width = header.names().size();
    Rows rows =
        action -> {
          try (WordReader words = open(file)) {
            GslibHeader.read(words);
            for (long row = 0; words.next(); row++) {
              if (row == mostRows) {
                throw words.fault(
                    Text.format("there are more rows than the grid's %,d cells", mostRows),
                    "correct the size");
              }
              long line = words.line();
              List<String> fields = new ArrayList<>();
              do {
                fields.add(words.word().replace(',', '.'));
              } while (fields.size() < width && words.next());
              action.accept(line, fields);
            }
          }
        };
    return new VoxelTable(file, header.names(), ' ', rows);
  }

  /** The number that the header gives, or else as many as the values fill exactly. */
  private static int realizations(
      InputFile file, GslibHeader header, GridSpec spec, GridBuilder builder) throws IOException {
    if (header.realizations() != GslibHeader.ANY) {
      return header.realizations();
    }
    long each = (long) spec.cells() * header.names().size();
    long found = 0;
    try (WordReader words = open(file)) {
      GslibHeader.read(words);
      while (found / each <= MOST_UNSTATED_REALIZATIONS && words.next()) {
        found++;
      }
    }
    if (found <= each || found % each != 0 || found / each > MOST_UNSTATED_REALIZATIONS) {
      return 1;
    }
    builder.warn("the values are taken as " + found / each + " realizations of " + spec);
    return (int) (found / each);
  }

  private static void readRows(
      InputFile file,
      WordReader words,
      Expected expected,
      GslibHeader header,
      int[] gridOfColumn,
      GridBuilder builder)
      throws IOException {
    if (!file.holds(expected.values())) {
      throw expected.wrongCount(words, 0);
    }
    int chosen = Arrays.stream(gridOfColumn).max().orElseThrow() + 1;
    builder.start(
        expected.spec(),
        (int) Math.min(Integer.MAX_VALUE, (long) chosen * expected.realizations()));
    ArrayCursor cursor = header.cursor(file, expected.spec(), expected.realizations());
    long seen = 0;
    do {
      for (int grid : gridOfColumn) {
        if (!words.next()) {
          throw expected.wrongCount(words, seen);
        }
        seen++;
        if (grid >= 0) {
          builder.put(
              cursor.grid() * chosen + grid, cursor.cell(), words.cellValue(), words.line());
        }
      }
    } while (cursor.advance());
    if (words.next()) {
      throw expected.wrongCount(words, seen + 1);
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
    BitSet seen = new BitSet();
    for (int column = 0; words.next(); column = (column + 1) % gridOfColumn.length) {
      if (column < at.length) {
        at[column] = index(words);
        if (column == 2) {
          int cell = builder.spec().index(at[0], at[1], at[2]);
          if (seen.get(cell)) {
            throw words.fault("an earlier row is for the same cell", "give each cell one row");
          }
          seen.set(cell);
        }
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

  /** What a file must hold. */
  private record Expected(GridSpec spec, int variables, int realizations) {
    double values() {
      return (double) spec.cells() * variables * realizations;
    }

    /** Counts the values that are left, on top of those {@code seen}, unless there are many. */
    InputException wrongCount(WordReader words, long seen) throws IOException {
      long found = seen;
      double enough = values() + MOST_SURPLUS_COUNTED;
      while (found < enough && words.next()) {
        found++;
      }
      return words.fault(
          Text.format(
              "the file %s after %,d values, but a grid of %s with %d variable(s)%s has %,.0f",
              found < enough ? "ends" : "goes on",
              found,
              spec,
              variables,
              realizations == 1 ? "" : " in " + realizations + " realizations",
              values()),
          found < values()
              ? "correct the size, or export the file again"
              : "correct the size; if realizations follow one another, write line 2 as"
                  + " \"nvar nx ny nz nsim\"");
    }
  }
}
