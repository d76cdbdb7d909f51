package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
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
    int a1 = aAt + aRow;
    int a2 = aAt + 2 * aRow;
    int a3 = aAt + 3 * aRow;
    int a4 = aAt + 4 * aRow;
    int a5 = aAt + 5 * aRow;
    for (int k = 0; k < depth; k++) {
      FloatVector w = fromArray(FLOATS, b, bAt + k * (2 * LANES));
      FloatVector x = fromArray(FLOATS, b, bAt + LANES + k * (2 * LANES));
      FloatVector factor = broadcast(FLOATS, a[aAt + k]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      factor = broadcast(FLOATS, a[a1 + k]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      factor = broadcast(FLOATS, a[a2 + k]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      factor = broadcast(FLOATS, a[a3 + k]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
      factor = broadcast(FLOATS, a[a4 + k]);
      w4 = factor.fma(w, w4);
      x4 = factor.fma(x, x4);
      factor = broadcast(FLOATS, a[a5 + k]);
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
    int a1 = aAt + aRow;
    int a2 = aAt + 2 * aRow;
    int a3 = aAt + 3 * aRow;
    for (int k = 0; k < depth; k++) {
      FloatVector w = fromArray(FLOATS, b, bAt + k * (2 * LANES));
      FloatVector x = fromArray(FLOATS, b, bAt + LANES + k * (2 * LANES));
      FloatVector factor = broadcast(FLOATS, a[aAt + k]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      factor = broadcast(FLOATS, a[a1 + k]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      factor = broadcast(FLOATS, a[a2 + k]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      factor = broadcast(FLOATS, a[a3 + k]);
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
