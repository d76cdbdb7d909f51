package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Transposes squares of one vector's length, by exchanging ever larger quadrants. */
final class VectorSquares {
  private static final int ROUNDS = Integer.numberOfTrailingZeros(LANES);
  private static final float[] BITS = new float[ROUNDS * LANES];
  private static final VectorShuffle<Float> SWAP_1 = Species.swap(1);
  private static final VectorShuffle<Float> SWAP_2 = Species.swap(2);
  private static final VectorShuffle<Float> SWAP_4 = Species.swap(4);
  private static final VectorShuffle<Float> SWAP_8 = Species.swap(8);

  static {
    for (int i = 0; i < BITS.length; i++) {
      BITS[i] = ((i % LANES) >> (i / LANES)) & 1;
    }
  }

  private VectorSquares() {}

  static void transpose(float[] from, int fromAt, int fromRow, float[] to, int toAt, int toRow) {
    exchange(0, SWAP_1, from, fromAt, fromRow, to, toAt, toRow);
    exchange(1, SWAP_2, to, toAt, toRow, to, toAt, toRow);
    if (LANES > 4) {
      exchange(2, SWAP_4, to, toAt, toRow, to, toAt, toRow);
    }
    if (LANES > 8) {
      exchange(3, SWAP_8, to, toAt, toRow, to, toAt, toRow);
    }
  }

  // Swaps one bit of each element's row with the same bit of its column.
  private static void exchange(
      int bit,
      VectorShuffle<Float> swap,
      float[] from,
      int fromAt,
      int fromRow,
      float[] to,
      int toAt,
      int toRow) {
    int distance = 1 << bit;
    VectorMask<Float> isSet = fromArray(FLOATS, BITS, bit * LANES).eq(1);
    for (int pair = 0; pair < LANES / 2; pair++) {
      int row = pair + (pair & -distance);
      FloatVector upper = fromArray(FLOATS, from, fromAt + row * fromRow);
      FloatVector lower = fromArray(FLOATS, from, fromAt + (row + distance) * fromRow);
      upper.blend(lower.rearrange(swap), isSet).intoArray(to, toAt + row * toRow);
      upper.rearrange(swap).blend(lower, isSet).intoArray(to, toAt + (row + distance) * toRow);
    }
  }
}
