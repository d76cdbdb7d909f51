package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Grids on their way to a writer: all of one size, and each taken once. */
public final class GridStack {
  private final int count;
  private final Iterator<Grid> rest;
  private final GridSpec spec;
  private final List<Facies> facies;
  private final byte[] cells;
  private @Nullable Grid first;
  private int taken;

  /**
   * The next {@code count} grids of an iterator. Their facies must be among {@code facies}, or,
   * where that is null, among those of the first.
   */
  public GridStack(int count, Iterator<Grid> grids, @Nullable List<Facies> facies) {
    Grid grid = take(grids, 0, count);
    this.count = count;
    this.rest = grids;
    this.first = grid;
    this.spec = grid.spec();
    this.facies = facies == null ? grid.facies() : facies;
    this.cells = new byte[spec.cells()];
  }

  /** The size and place of every grid. */
  public GridSpec spec() {
    return spec;
  }

  int count() {
    return count;
  }

  List<Facies> facies() {
    return facies;
  }

  /** The next grid's cells as positions in {@link #facies}. The next call reuses the array. */
  byte[] next() {
    Grid grid = first == null ? take(rest, taken, count) : first;
    first = null;
    taken++;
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
      if (own == Grid.NO_DATA || positions[own] < 0) {
        throw new IllegalArgumentException(
            "cell " + i + " of grid " + taken + " holds none of the codes " + codes);
      }
      cells[i] = (byte) positions[own];
    }
    return cells;
  }

  private static Grid take(Iterator<Grid> grids, int taken, int count) {
    if (!grids.hasNext()) {
      throw new IllegalArgumentException(count + " grids were promised, but " + taken + " came");
    }
    return grids.next();
  }
}
