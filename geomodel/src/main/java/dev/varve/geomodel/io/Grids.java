package dev.varve.geomodel.io;

import dev.varve.geomodel.formats.ActiveCells;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.GridFormats;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Reads and writes grid files. A mistake in the input is an {@link InputException}, and a failing
 * disk an {@link java.io.UncheckedIOException}. A failed write leaves the old file intact.
 */
public final class Grids {
  private static final String NUMBER = "{n}";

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
    return options.named(file, GridContent.read(file, options.settings(), false).grids());
  }

  /**
   * Every variable in a file of continuous values, in its order and by its name. Those without a
   * name of their own are called {@code #0}, {@code #1} and so on.
   */
  public static Map<String, Volume> readVolumes(Path file, ReadOptions options) {
    GridContent content = GridContent.read(file, options.settings(), true);
    boolean named = Set.copyOf(content.names()).size() == content.volumes().size();
    Map<String, Volume> volumes = new LinkedHashMap<>();
    for (Volume volume : content.volumes()) {
      volumes.put(named ? content.names().get(volumes.size()) : "#" + volumes.size(), volume);
    }
    return volumes;
  }

  /**
   * The geometry of a grid file. It needs no facies for this. In formats that have no active cells,
   * the cells with data count as those.
   */
  public static GridSpec readSpec(Path file, ReadOptions options) {
    return ActiveCells.like(file, options.settings());
  }

  /** Writes grids of one size and place, in the format that the file's extension names. */
  public static void write(Path file, List<Grid> grids) {
    write(file, grids, WriteOptions.defaults());
  }

  /** The same, with options. A name with <code>{n}</code> gives numbered {@link #files}. */
  public static void write(Path file, List<Grid> grids, WriteOptions options) {
    SortedSet<Facies> facies = new TreeSet<>(Comparator.comparingInt(Facies::code));
    grids.forEach(grid -> facies.addAll(grid.facies()));
    if (facies.size() > Grid.MAX_FACIES) {
      throw new IllegalArgumentException(
          "the grids have " + facies.size() + " facies between them, more than " + Grid.MAX_FACIES);
    }
    writerOf(file, grids.size());
    boolean gaps = grids.stream().anyMatch(FaciesStream::hasGaps);
    FaciesStream stream = new FaciesStream(grids.size(), grids.iterator());
    write(file, stream, List.copyOf(facies), gaps, options);
  }

  /**
   * Writes the next {@code count} grids, and holds only one in memory at a time. All must have the
   * size and place of the first, no facies that it does not list, and data in every cell if it has.
   */
  public static void write(Path file, int count, Iterator<Grid> grids) {
    write(file, count, grids, WriteOptions.defaults());
  }

  /** The same, with options. */
  public static void write(Path file, int count, Iterator<Grid> grids, WriteOptions options) {
    writerOf(file, count);
    FaciesStream stream = new FaciesStream(count, grids);
    boolean gaps = FaciesStream.hasGaps(stream.peek());
    write(file, stream, stream.peek().facies(), gaps, options);
  }

  private static void write(
      Path file, FaciesStream grids, List<Facies> facies, boolean gaps, WriteOptions options) {
    List<Path> files = files(file, grids.count);
    int each = grids.count / files.size();
    checkWritable(file, grids.peek().spec(), grids.count);
    options.check(file, each, facies, gaps);
    GridFormats.warnOfLoss(file, grids.peek().spec(), facies);
    GridWriter writer = GridFormats.writerOf(file);
    for (Path one : files) {
      OutputFile.write(
          one, out -> writer.write(grids.next(one, each, facies, gaps, options), out, one));
    }
  }

  /**
   * The files to which {@code count} grids go. If the name has <code>{n}</code>, each grid gets
   * one, with its number from 0 in that place, padded with zeros to a common width.
   */
  public static List<Path> files(Path file, int count) {
    String name = String.valueOf(file.getFileName());
    if (!name.contains(NUMBER)) {
      return List.of(file);
    }
    String form = "%0" + String.valueOf(count - 1).length() + "d";
    return IntStream.range(0, count)
        .mapToObj(n -> file.resolveSibling(name.replace(NUMBER, Text.format(form, n))))
        .toList();
  }

  /** Refuses now, before any long work, a file to which {@code count} such grids cannot go. */
  public static void checkWritable(Path file, GridSpec spec, int count) {
    GridWriter writer = writerOf(file, count);
    List<Path> files = files(file, count);
    writer.check(file, spec, count / files.size(), 0);
    files.forEach(OutputFile::check);
  }

  /** The same, and refuses options that do not suit the format or the facies. */
  public static void checkWritable(
      Path file, GridSpec spec, int count, List<Facies> facies, WriteOptions options) {
    checkWritable(file, spec, count);
    options.check(
        file, count / files(file, count).size(), facies, spec.activeCells() < spec.cells());
  }

  private static GridWriter writerOf(Path file, int count) {
    if (count < 1) {
      throw new InputException(file, "there are no grids to write", "ask for at least one");
    }
    OutputFile.check(file);
    return GridFormats.writerOf(file);
  }
}
