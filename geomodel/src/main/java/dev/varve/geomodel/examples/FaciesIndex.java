package dev.varve.geomodel.examples;

import java.io.Serializable;

/** Finds the n-th cell of one facies in an image, without holding a list of them all. */
final class FaciesIndex implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 1024;

  private final byte[] cells;
  private final int facies;
  private final long[] cumulative;

  FaciesIndex(byte[] cells, int facies) {
    this.cells = cells;
    this.facies = facies;
    cumulative = new long[(cells.length - 1) / BLOCK + 1];
    long count = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      count += cells[cell] == facies ? 1 : 0;
      cumulative[cell / BLOCK] = count;
    }
  }

  long count() {
    return cumulative[cumulative.length - 1];
  }

  int cell(int nth) {
    int block = firstAbove(cumulative, nth);
    long left = nth - (block == 0 ? 0 : cumulative[block - 1]);
    int cell = block * BLOCK;
    while (cells[cell] != facies || left-- > 0) {
      cell++;
    }
    return cell;
  }

  /** The first position in rising totals whose total exceeds {@code value}. */
  static int firstAbove(long[] totals, long value) {
    int low = 0;
    for (int high = totals.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (totals[middle] > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
