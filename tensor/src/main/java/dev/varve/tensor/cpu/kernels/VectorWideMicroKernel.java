package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * Packed register tiles across two panels, which load less for each multiplication but need 32
 * registers. The narrower one leaves out the last half panel, as for 48 channels.
 */
final class VectorWideMicroKernel {
  private VectorWideMicroKernel() {}

  static void sixRowsOfThreeVectors(
      int depth,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int bPanel,
      float[] start,
      int startAt,
      int startRow,
      int startPanel,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector w0 = fromArray(FLOATS, start, startAt);
    FloatVector x0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector y0 = fromArray(FLOATS, start, startAt + startPanel);
    FloatVector w1 = fromArray(FLOATS, start, startAt + startRow);
    FloatVector x1 = fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector y1 = fromArray(FLOATS, start, startAt + startRow + startPanel);
    FloatVector w2 = fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector x2 = fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector y2 = fromArray(FLOATS, start, startAt + 2 * startRow + startPanel);
    FloatVector w3 = fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector x3 = fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    FloatVector y3 = fromArray(FLOATS, start, startAt + 3 * startRow + startPanel);
    FloatVector w4 = fromArray(FLOATS, start, startAt + 4 * startRow);
    FloatVector x4 = fromArray(FLOATS, start, startAt + 4 * startRow + LANES);
    FloatVector y4 = fromArray(FLOATS, start, startAt + 4 * startRow + startPanel);
    FloatVector w5 = fromArray(FLOATS, start, startAt + 5 * startRow);
    FloatVector x5 = fromArray(FLOATS, start, startAt + 5 * startRow + LANES);
    FloatVector y5 = fromArray(FLOATS, start, startAt + 5 * startRow + startPanel);
    int a1 = aAt + aRow;
    int a2 = aAt + 2 * aRow;
    int a3 = aAt + 3 * aRow;
    int a4 = aAt + 4 * aRow;
    int a5 = aAt + 5 * aRow;
    for (int k = 0; k < depth; k++) {
      FloatVector w = fromArray(FLOATS, b, bAt + k * (2 * LANES));
      FloatVector x = fromArray(FLOATS, b, bAt + LANES + k * (2 * LANES));
      FloatVector y = fromArray(FLOATS, b, bAt + bPanel + k * (2 * LANES));
      FloatVector factor = broadcast(FLOATS, a[aAt + k]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      y0 = factor.fma(y, y0);
      factor = broadcast(FLOATS, a[a1 + k]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      y1 = factor.fma(y, y1);
      factor = broadcast(FLOATS, a[a2 + k]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      y2 = factor.fma(y, y2);
      factor = broadcast(FLOATS, a[a3 + k]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
      y3 = factor.fma(y, y3);
      factor = broadcast(FLOATS, a[a4 + k]);
      w4 = factor.fma(w, w4);
      x4 = factor.fma(x, x4);
      y4 = factor.fma(y, y4);
      factor = broadcast(FLOATS, a[a5 + k]);
      w5 = factor.fma(w, w5);
      x5 = factor.fma(x, x5);
      y5 = factor.fma(y, y5);
    }
    w0.intoArray(c, cAt);
    x0.intoArray(c, cAt + LANES);
    y0.intoArray(c, cAt + 2 * LANES);
    w1.intoArray(c, cAt + cRow);
    x1.intoArray(c, cAt + cRow + LANES);
    y1.intoArray(c, cAt + cRow + 2 * LANES);
    w2.intoArray(c, cAt + 2 * cRow);
    x2.intoArray(c, cAt + 2 * cRow + LANES);
    y2.intoArray(c, cAt + 2 * cRow + 2 * LANES);
    w3.intoArray(c, cAt + 3 * cRow);
    x3.intoArray(c, cAt + 3 * cRow + LANES);
    y3.intoArray(c, cAt + 3 * cRow + 2 * LANES);
    w4.intoArray(c, cAt + 4 * cRow);
    x4.intoArray(c, cAt + 4 * cRow + LANES);
    y4.intoArray(c, cAt + 4 * cRow + 2 * LANES);
    w5.intoArray(c, cAt + 5 * cRow);
    x5.intoArray(c, cAt + 5 * cRow + LANES);
    y5.intoArray(c, cAt + 5 * cRow + 2 * LANES);
  }

  static void fourRowsOfFourVectors(
      int depth,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int bPanel,
      float[] start,
      int startAt,
      int startRow,
      int startPanel,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector w0 = fromArray(FLOATS, start, startAt);
    FloatVector x0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector y0 = fromArray(FLOATS, start, startAt + startPanel);
    FloatVector z0 = fromArray(FLOATS, start, startAt + startPanel + LANES);
    FloatVector w1 = fromArray(FLOATS, start, startAt + startRow);
    FloatVector x1 = fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector y1 = fromArray(FLOATS, start, startAt + startRow + startPanel);
    FloatVector z1 = fromArray(FLOATS, start, startAt + startRow + startPanel + LANES);
    FloatVector w2 = fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector x2 = fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector y2 = fromArray(FLOATS, start, startAt + 2 * startRow + startPanel);
    FloatVector z2 = fromArray(FLOATS, start, startAt + 2 * startRow + startPanel + LANES);
    FloatVector w3 = fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector x3 = fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    FloatVector y3 = fromArray(FLOATS, start, startAt + 3 * startRow + startPanel);
    FloatVector z3 = fromArray(FLOATS, start, startAt + 3 * startRow + startPanel + LANES);
    int a1 = aAt + aRow;
    int a2 = aAt + 2 * aRow;
    int a3 = aAt + 3 * aRow;
    for (int k = 0; k < depth; k++) {
      FloatVector w = fromArray(FLOATS, b, bAt + k * (2 * LANES));
      FloatVector x = fromArray(FLOATS, b, bAt + LANES + k * (2 * LANES));
      FloatVector y = fromArray(FLOATS, b, bAt + bPanel + k * (2 * LANES));
      FloatVector z = fromArray(FLOATS, b, bAt + bPanel + LANES + k * (2 * LANES));
      FloatVector factor = broadcast(FLOATS, a[aAt + k]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      y0 = factor.fma(y, y0);
      z0 = factor.fma(z, z0);
      factor = broadcast(FLOATS, a[a1 + k]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      y1 = factor.fma(y, y1);
      z1 = factor.fma(z, z1);
      factor = broadcast(FLOATS, a[a2 + k]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      y2 = factor.fma(y, y2);
      z2 = factor.fma(z, z2);
      factor = broadcast(FLOATS, a[a3 + k]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
      y3 = factor.fma(y, y3);
      z3 = factor.fma(z, z3);
    }
    w0.intoArray(c, cAt);
    x0.intoArray(c, cAt + LANES);
    y0.intoArray(c, cAt + 2 * LANES);
    z0.intoArray(c, cAt + 3 * LANES);
    w1.intoArray(c, cAt + cRow);
    x1.intoArray(c, cAt + cRow + LANES);
    y1.intoArray(c, cAt + cRow + 2 * LANES);
    z1.intoArray(c, cAt + cRow + 3 * LANES);
    w2.intoArray(c, cAt + 2 * cRow);
    x2.intoArray(c, cAt + 2 * cRow + LANES);
    y2.intoArray(c, cAt + 2 * cRow + 2 * LANES);
    z2.intoArray(c, cAt + 2 * cRow + 3 * LANES);
    w3.intoArray(c, cAt + 3 * cRow);
    x3.intoArray(c, cAt + 3 * cRow + LANES);
    y3.intoArray(c, cAt + 3 * cRow + 2 * LANES);
    z3.intoArray(c, cAt + 3 * cRow + 3 * LANES);
  }
}
