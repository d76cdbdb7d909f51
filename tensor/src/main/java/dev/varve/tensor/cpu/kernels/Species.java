package dev.varve.tensor.cpu.kernels;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector width of all kernels. The JIT turns vectors into registers only when their species is
 * a constant, and only while they cross no call: so kernels pass arrays, never vectors.
 */
final class Species {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.withShape(shape());
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED.withShape(shape());
  static final int LANES = FLOATS.length();

  private Species() {}

  /** The shuffle that swaps lanes whose numbers differ in the bit {@code distance}. */
  static VectorShuffle<Float> swap(int distance) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % LANES);
  }

  // The property lets tests and benchmarks force a width.
  private static VectorShape shape() {
    int widest = Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize());
    return VectorShape.forBitSize(Integer.getInteger("varve.vector.bits", widest));
  }
}
