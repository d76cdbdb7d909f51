package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static dev.varve.tensor.cpu.kernels.VectorMicroKernel.FEW_REGISTERS;
import static dev.varve.tensor.cpu.kernels.VectorMicroKernel.NO_INDEX;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The register tiles for a packed right side and a left side with unbroken rows. Every stride along
 * k is then a constant, so the JIT moves all bounds checks out of the loop, which halves its
 * instructions.
 */
final class VectorPackedMicroKernel {

  private VectorPackedMicroKernel() {}

  static void sixRows(
      int depth,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      float[] start,
      int startAt,
      int startRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector w0 = fromArray(FLOATS, start, startAt);
    FloatVector x0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector w1 = fromArray(FLOATS, start, startAt + startRow);
    FloatVector x1 = fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector w2 = fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector x2 = fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector w3 = fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector x3 = fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    FloatVector w4 = fromArray(FLOATS, start, startAt + 4 * startRow);
    FloatVector x4 = fromArray(FLOATS, start, startAt + 4 * startRow + LANES);
    FloatVector w5 = fromArray(FLOATS, start, startAt + 5 * startRow);
    FloatVector x5 = fromArray(FLOATS, start, startAt + 5 * startRow + LANES);
    for (int p = aAt, q = bAt, end = aAt + depth; p < end; p++, q += 2 * LANES) {
      FloatVector w = fromArray(FLOATS, b, q);
      FloatVector x = fromArray(FLOATS, b, q + LANES);
      FloatVector factor = broadcast(FLOATS, a[p]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      factor = broadcast(FLOATS, a[p + aRow]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      if (FEW_REGISTERS && p == NO_INDEX) {
        break;
      }
      factor = broadcast(FLOATS, a[p + 2 * aRow]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      factor = broadcast(FLOATS, a[p + 3 * aRow]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
      if (FEW_REGISTERS && p == NO_INDEX + 1) {
        break;
      }
      factor = broadcast(FLOATS, a[p + 4 * aRow]);
      w4 = factor.fma(w, w4);
      x4 = factor.fma(x, x4);
      factor = broadcast(FLOATS, a[p + 5 * aRow]);
      w5 = factor.fma(w, w5);
      x5 = factor.fma(x, x5);
    }
    w0.intoArray(c, cAt);
    x0.intoArray(c, cAt + LANES);
    w1.intoArray(c, cAt + cRow);
    x1.intoArray(c, cAt + cRow + LANES);
    w2.intoArray(c, cAt + 2 * cRow);
    x2.intoArray(c, cAt + 2 * cRow + LANES);
    w3.intoArray(c, cAt + 3 * cRow);
    x3.intoArray(c, cAt + 3 * cRow + LANES);
    w4.intoArray(c, cAt + 4 * cRow);
    x4.intoArray(c, cAt + 4 * cRow + LANES);
    w5.intoArray(c, cAt + 5 * cRow);
    x5.intoArray(c, cAt + 5 * cRow + LANES);
  }

  static void fourRows(
      int depth,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      float[] start,
      int startAt,
      int startRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector w0 = fromArray(FLOATS, start, startAt);
    FloatVector x0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector w1 = fromArray(FLOATS, start, startAt + startRow);
    FloatVector x1 = fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector w2 = fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector x2 = fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector w3 = fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector x3 = fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    for (int p = aAt, q = bAt, end = aAt + depth; p < end; p++, q += 2 * LANES) {
      FloatVector w = fromArray(FLOATS, b, q);
      FloatVector x = fromArray(FLOATS, b, q + LANES);
      FloatVector factor = broadcast(FLOATS, a[p]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      factor = broadcast(FLOATS, a[p + aRow]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      factor = broadcast(FLOATS, a[p + 2 * aRow]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      factor = broadcast(FLOATS, a[p + 3 * aRow]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
    }
    w0.intoArray(c, cAt);
    x0.intoArray(c, cAt + LANES);
    w1.intoArray(c, cAt + cRow);
    x1.intoArray(c, cAt + cRow + LANES);
    w2.intoArray(c, cAt + 2 * cRow);
    x2.intoArray(c, cAt + 2 * cRow + LANES);
    w3.intoArray(c, cAt + 3 * cRow);
    x3.intoArray(c, cAt + 3 * cRow + LANES);
  }
}
