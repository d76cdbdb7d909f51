package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;
import java.util.Arrays;
import java.util.SortedMap;

/** The cells whose facies a simulation must keep, in rising order of the model's own numbering. */
public final class HardData {
  /** No cells. */
  public static final HardData NONE = new HardData(new long[0]);

  // A cell's number above its facies, so that sorting keeps the two together.
  private final long[] pairs;

  private HardData(long[] pairs) {
    this.pairs = pairs;
  }

  /** The known cells of a grid, renumbered with the bottom layer first. */
  public static HardData of(KnownCells known, GridSpec spec) {
    long[] pairs = new long[known.size()];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = (long) LayerOrder.cell(spec, known.cell(i)) << Byte.SIZE | known.facies(i);
    }
    Arrays.sort(pairs);
    return new HardData(pairs);
  }

  /** Facies by cell, for cells that are numbered with the bottom layer first. */
  public static HardData of(SortedMap<Integer, Integer> facies) {
    return new HardData(
        facies.entrySet().stream()
            .mapToLong(one -> (long) one.getKey() << Byte.SIZE | one.getValue())
            .toArray());
  }

  /** How many there are. */
  public int size() {
    return pairs.length;
  }

  /** The number in the grid of fixed cell {@code i}. */
  public int cell(int i) {
    return (int) (pairs[i] >> Byte.SIZE);
  }

  /** Whether the cell of this number is fixed. */
  public boolean contains(int cell) {
    int found = Arrays.binarySearch(pairs, (long) cell << Byte.SIZE);
    return found >= 0 || (~found < pairs.length && cell(~found) == cell);
  }

  /** The facies of fixed cell {@code i}, as a position among the model's. */
  public int facies(int i) {
    return (byte) pairs[i];
  }
}
