package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Grids on their way to a writer: all of one size, and each taken once. */
public final class GridStack {
  private final int count;
  private final Iterator<Grid> rest;
  private final GridSpec spec;
  private final List<Facies> facies;
  private final Export export;
  private final boolean gaps;
  private final byte[] cells;
  private @Nullable Grid first;
  private int taken;

  /**
   * The next {@code count} grids of an iterator. Their facies must be among {@code facies}, and
   * only with {@code gaps} may a cell be without data.
   */
  public GridStack(
      int count, Iterator<Grid> grids, List<Facies> facies, boolean gaps, Export export) {
    this(count, take(grids, 0, count), grids, facies, gaps, export);
  }

  private GridStack(
      int count,
      Grid grid,
      Iterator<Grid> grids,
      List<Facies> facies,
      boolean gaps,
      Export export) {
    this.count = count;
    this.rest = grids;
    this.first = grid;
    this.spec = grid.spec();
    this.facies = facies;
    this.gaps = gaps;
    this.export = export;
    this.cells = new byte[spec.cells()];
  }

  /** The next {@code count} grids, with the facies of the first, and gaps only if that has any. */
  public static GridStack likeFirst(int count, Iterator<Grid> grids, Export export) {
    Grid first = take(grids, 0, count);
    return new GridStack(count, first, grids, first.facies(), hasGaps(first), export);
  }

  /** Whether a cell is inactive or without data. */
  public static boolean hasGaps(Grid grid) {
    int cells = grid.spec().cells();
    return grid.spec().activeCells() < cells || Arrays.stream(grid.counts()).sum() < cells;
  }

  /** The next {@code size} grids, for a file of their own. */
  public GridStack part(int size) {
    return size == count ? this : new GridStack(size, nextGrid(), rest, facies, gaps, export);
  }

  /** Refuses to write a facies' code in cells without data. */
  public void checkFill(Path file) {
    if (gaps) {
      export.checkFill(file, facies);
    }
  }

  /** The size and place of every grid. */
  public GridSpec spec() {
    return spec;
  }

  /** The number of grids. */
  public int count() {
    return count;
  }

  /** The facies of all grids. */
  public List<Facies> facies() {
    return facies;
  }

  /** What the user asks of the writer. */
  public Export export() {
    return export;
  }

  /** The facies' codes and then, if cells may be without data, the value to write in those. */
  int[] codes() {
    IntStream codes = facies.stream().mapToInt(Facies::code);
    return (gaps ? IntStream.concat(codes, IntStream.of(export.fill())) : codes).toArray();
  }

  /** The name of a grid's variable. */
  String name(int grid) {
    return count == 1 ? "facies" : "facies_" + grid;
  }

  /** The next grid's cells as positions in {@link #codes}. The next call reuses the array. */
  byte[] next() {
    Grid grid = nextGrid();
    if (!grid.spec().equals(spec)) {
      throw new IllegalArgumentException(
          "grid "
              + taken
              + ", of "
              + grid.spec()
              + ", differs in size or place from the first, of "
              + spec);
    }
    List<Integer> codes = facies.stream().map(Facies::code).toList();
    int[] positions = grid.facies().stream().mapToInt(f -> codes.indexOf(f.code())).toArray();
    for (int i = 0; i < cells.length; i++) {
      int own = grid.at(i);
      boolean gap = own == Grid.NO_DATA || !spec.isActive(i);
      if (gap ? !gaps : positions[own] < 0) {
        throw new IllegalArgumentException(
            "cell " + i + " of grid " + taken + " holds none of the codes " + codes);
      }
      cells[i] = (byte) (gap ? facies.size() : positions[own]);
    }
    return cells;
  }

  private Grid nextGrid() {
    Grid grid = first == null ? take(rest, taken, count) : first;
    first = null;
    taken++;
    return grid;
  }

  private static Grid take(Iterator<Grid> grids, int taken, int count) {
    if (!grids.hasNext()) {
      throw new IllegalArgumentException(count + " grids were promised, but " + taken + " came");
    }
    return grids.next();
  }
}
