package dev.varve.geomodel.wells;

import dev.varve.geomodel.blocking.Blocked;
import dev.varve.geomodel.grid.Grid;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells of one grid whose facies the wells fix, from {@link Wells#block}. Each sample counts as
 * exactly one of used, outside and in conflict. Immutable.
 */
public final class KnownCells implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] cells;
  private final int[] facies;
  private final int used;
  private final int outside;
  private final int inConflict;
  private final List<String> warnings;

  KnownCells(
      int[] cells, int[] facies, int used, int outside, int inConflict, List<String> warnings) {
    this.cells = cells;
    this.facies = facies;
    this.used = used;
    this.outside = outside;
    this.inConflict = inConflict;
    this.warnings = List.copyOf(warnings);
  }

  static KnownCells of(Blocked blocked, List<String> ofReading) {
    return new KnownCells(
        blocked.cells(),
        blocked.facies(),
        blocked.used().cardinality(),
        blocked.outside().cardinality(),
        blocked.outvoted().cardinality(),
        Stream.of(ofReading, blocked.doubts(), blocked.skipped()).flatMap(List::stream).toList());
  }

  /** The number of known cells. */
  public int size() {
    return cells.length;
  }

  /** The {@code GridSpec.index} of known cell {@code i}; it rises with i. */
  public int cell(int i) {
    return cells[i];
  }

  /** The facies of known cell {@code i}, as a position in the list that blocking was given. */
  public int facies(int i) {
    return facies[i];
  }

  /**
   * These cells, and the others that have data in {@code region}, a grid with the size and the list
   * of facies that blocking was given. Where the two differ, these win.
   */
  public KnownCells over(Grid region) {
    byte[] merged = new byte[region.spec().cells()];
    for (int cell = 0; cell < merged.length; cell++) {
      merged[cell] = (byte) region.at(cell);
    }
    int differing = 0;
    for (int i = 0; i < cells.length; i++) {
      differing += merged[cells[i]] != Grid.NO_DATA && merged[cells[i]] != facies[i] ? 1 : 0;
      merged[cells[i]] = (byte) facies[i];
    }
    List<String> all = new ArrayList<>(warnings);
    if (differing > 0) {
      all.add(
          "in " + differing + " cell(s) a well differs from the known region, and the well stands");
    }
    int[] known =
        IntStream.range(0, merged.length).filter(cell -> merged[cell] != Grid.NO_DATA).toArray();
    int[] positions = IntStream.of(known).map(cell -> merged[cell]).toArray();
    return new KnownCells(known, positions, used, outside, inConflict, all);
  }

  /** The number of samples whose facies a cell of theirs has. */
  public int samplesUsed() {
    return used;
  }

  /** The number of samples outside the grid's active cells. */
  public int samplesOutside() {
    return outside;
  }

  /** The number of samples whose cells all went to other facies. */
  public int samplesInConflict() {
    return inConflict;
  }

  /** What reading and blocking left out, for the user to see. */
  public List<String> warnings() {
    return warnings;
  }
}
