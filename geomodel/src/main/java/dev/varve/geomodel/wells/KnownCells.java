package dev.varve.geomodel.wells;

import java.util.List;

/**
 * The cells of one grid whose facies the wells fix, from {@link Wells#block}. Each sample counts as
 * exactly one of used, outside and in conflict. Immutable.
 */
public final class KnownCells {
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

  /** The number of known cells. */
  public int size() {
    return cells.length;
  }

  /**
   * The {@link dev.varve.geomodel.grid.GridSpec#index} of known cell {@code i}; it rises with i.
   */
  public int cell(int i) {
    return cells[i];
  }

  /** The facies of known cell {@code i}, as a position in the list that blocking was given. */
  public int facies(int i) {
    return facies[i];
  }

  /** The number of samples whose cell has their facies. */
  public int samplesUsed() {
    return used;
  }

  /** The number of samples outside the grid. */
  public int samplesOutside() {
    return outside;
  }

  /** The number of samples whose cell went to another facies. */
  public int samplesInConflict() {
    return inConflict;
  }

  /** What reading and blocking left out, for the user to see. */
  public List<String> warnings() {
    return warnings;
  }
}
