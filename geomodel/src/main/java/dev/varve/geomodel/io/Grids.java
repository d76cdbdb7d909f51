package dev.varve.geomodel.io;

import dev.varve.geomodel.formats.grids.GridFormats;
import dev.varve.geomodel.formats.grids.GridStack;
import dev.varve.geomodel.formats.grids.GridWriter;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes grid files. A fault that the user can mend is an {@link InputException}, and a
 * failing disk an {@link java.io.UncheckedIOException}. A failed write leaves the old file intact.
 */
public final class Grids {
  private Grids() {}

  /** The one grid in a file. A stack of several is refused. */
  public static Grid read(Path file) {
    List<Grid> grids = readAll(file);
    if (grids.size() > 1) {
      throw new InputException(
          file,
          "this is a stack of " + grids.size() + " grids, where one is needed",
          "give a file with a single grid, or read it with Grids.readAll");
    }
    return grids.get(0);
  }

  /** Every grid in a file: at least one, all of the same size and with the same list of facies. */
  public static List<Grid> readAll(Path file) {
    return readAll(file, ReadOptions.defaults());
  }

  /** Every grid in a file that may not describe itself. */
  public static List<Grid> readAll(Path file, ReadOptions options) {
    List<Grid> grids =
        InputFile.read(file, in -> GridFormats.require(in).read(in, options.layout()));
    options.layout().checkSize(file, grids.get(0).spec());
    return grids;
  }

  /** Writes grids of one size and place, in the format that the file's extension names. */
  public static void write(Path file, List<Grid> grids) {
    SortedSet<Facies> facies = new TreeSet<>(Comparator.comparingInt(Facies::code));
    grids.forEach(grid -> facies.addAll(grid.facies()));
    if (facies.size() > Grid.MAX_FACIES) {
      throw new IllegalArgumentException(
          "the grids have " + facies.size() + " facies between them, more than " + Grid.MAX_FACIES);
    }
    write(file, grids.size(), grids.iterator(), List.copyOf(facies));
  }

  /**
   * Writes the next {@code count} grids, and holds only one in memory at a time. All must have the
   * size and place of the first, and no facies that it does not list.
   */
  public static void write(Path file, int count, Iterator<Grid> grids) {
    write(file, count, grids, null);
  }

  private static void write(
      Path file, int count, Iterator<Grid> grids, @Nullable List<Facies> facies) {
    GridWriter writer = writerOf(file, count);
    GridStack stack = new GridStack(count, grids, facies);
    writer.check(file, stack.spec(), count);
    OutputFile.write(file, out -> writer.write(stack, out, file));
  }

  /** Refuses now, before any long work, a file to which {@code count} such grids cannot go. */
  public static void checkWritable(Path file, GridSpec spec, int count) {
    writerOf(file, count).check(file, spec, count);
  }

  private static GridWriter writerOf(Path file, int count) {
    if (count < 1) {
      throw new InputException(file, "there are no grids to write", "ask for at least one");
    }
    OutputFile.check(file);
    return GridFormats.writerOf(file);
  }
}
