package dev.varve.geomodel.wells;

import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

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

  /** The same cells, numbered as if the grid's layers were in the opposite order. */
  public KnownCells upsideDown(GridSpec spec) {
    int layer = spec.nx() * spec.ny();
    SortedMap<Integer, Integer> turned = new TreeMap<>();
    for (int i = 0; i < cells.length; i++) {
      turned.put((spec.nz() - 1 - cells[i] / layer) * layer + cells[i] % layer, facies[i]);
    }
    return new KnownCells(
        turned.keySet().stream().mapToInt(Integer::intValue).toArray(),
        turned.values().stream().mapToInt(Integer::intValue).toArray(),
        used,
        outside,
        inConflict,
        warnings);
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
