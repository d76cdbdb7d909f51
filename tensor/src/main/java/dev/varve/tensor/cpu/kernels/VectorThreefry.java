package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.INTS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.varve.tensor.spi.Threefry;
import jdk.incubator.vector.IntVector;

/** {@link Threefry#blocks} on whole vectors, with four rounds at a time in registers. */
final class VectorThreefry {
  private static final IntVector LANE = IntVector.zero(INTS).addIndex(1);

  private VectorThreefry() {}

  /** The counters must share their high word, and the arrays have room for whole vectors. */
  static void blocks(long key, long first, int[] low, int[] high, int count) {
    int k0 = (int) key;
    int k1 = (int) (key >>> 32);
    int k2 = Threefry.KEY_PARITY ^ k0 ^ k1;
    for (int i = 0; i < count; i += LANES) {
      LANE.add((int) first + i + k0).intoArray(low, i);
      IntVector.broadcast(INTS, (int) (first >>> 32) + k1).intoArray(high, i);
    }
    oddRounds(low, high, count, k1, k2 + 1);
    evenRounds(low, high, count, k2, k0 + 2);
    oddRounds(low, high, count, k0, k1 + 3);
    evenRounds(low, high, count, k1, k2 + 4);
    oddRounds(low, high, count, k2, k0 + 5);
  }

  private static void oddRounds(int[] low, int[] high, int count, int addLow, int addHigh) {
    for (int i = 0; i < count; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, low, i);
      IntVector b = IntVector.fromArray(INTS, high, i);
      a = a.add(b);
      b = b.lanewise(ROL, 13).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 15).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 26).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 6).lanewise(XOR, a);
      a.add(addLow).intoArray(low, i);
      b.add(addHigh).intoArray(high, i);
    }
  }

  private static void evenRounds(int[] low, int[] high, int count, int addLow, int addHigh) {
    for (int i = 0; i < count; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, low, i);
      IntVector b = IntVector.fromArray(INTS, high, i);
      a = a.add(b);
      b = b.lanewise(ROL, 17).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 29).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 16).lanewise(XOR, a);
      a = a.add(b);
      b = b.lanewise(ROL, 24).lanewise(XOR, a);
      a.add(addLow).intoArray(low, i);
      b.add(addHigh).intoArray(high, i);
    }
  }
}
