package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static dev.varve.tensor.cpu.kernels.VectorMicroKernel.FEW_REGISTERS;
import static dev.varve.tensor.cpu.kernels.VectorMicroKernel.NO_INDEX;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The register tiles for any strides. A tile of four that lacks rows computes its last row more
 * than once, which costs less than a kernel for each height.
 */
final class VectorStridedMicroKernel {
  private VectorStridedMicroKernel() {}

  /** For a transposed left side, whose six rows are neighbours, as in a weight gradient. */
  static void sixAdjacentRows(
      int depth,
      float[] a,
      int aAt,
      int aStep,
      float[] b,
      int bAt,
      int bStep,
      float[] start,
      int startAt,
      int startRow,
      float[] c,
      int cAt,
      int cRow) {
    FloatVector left0 = fromArray(FLOATS, start, startAt);
    FloatVector right0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector left1 = fromArray(FLOATS, start, startAt + startRow);
    FloatVector right1 = fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector left2 = fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector right2 = fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector left3 = fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector right3 = fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    FloatVector left4 = fromArray(FLOATS, start, startAt + 4 * startRow);
    FloatVector right4 = fromArray(FLOATS, start, startAt + 4 * startRow + LANES);
    FloatVector left5 = fromArray(FLOATS, start, startAt + 5 * startRow);
    FloatVector right5 = fromArray(FLOATS, start, startAt + 5 * startRow + LANES);
    for (int k = 0, p = aAt, q = bAt; k < depth; k++, p += aStep, q += bStep) {
      FloatVector left = fromArray(FLOATS, b, q);
      FloatVector right = fromArray(FLOATS, b, q + LANES);
      FloatVector x = broadcast(FLOATS, a[p]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = broadcast(FLOATS, a[p + 1]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      if (FEW_REGISTERS && p == NO_INDEX) {
        break;
      }
      x = broadcast(FLOATS, a[p + 2]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = broadcast(FLOATS, a[p + 3]);
      left3 = x.fma(left, left3);
      right3 = x.fma(right, right3);
      if (FEW_REGISTERS && p == NO_INDEX + 1) {
        break;
      }
      x = broadcast(FLOATS, a[p + 4]);
      left4 = x.fma(left, left4);
      right4 = x.fma(right, right4);
      x = broadcast(FLOATS, a[p + 5]);
      left5 = x.fma(left, left5);
      right5 = x.fma(right, right5);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + LANES);
    left1.intoArray(c, cAt + cRow);
    right1.intoArray(c, cAt + cRow + LANES);
    left2.intoArray(c, cAt + 2 * cRow);
    right2.intoArray(c, cAt + 2 * cRow + LANES);
    left3.intoArray(c, cAt + 3 * cRow);
    right3.intoArray(c, cAt + 3 * cRow + LANES);
    left4.intoArray(c, cAt + 4 * cRow);
    right4.intoArray(c, cAt + 4 * cRow + LANES);
    left5.intoArray(c, cAt + 5 * cRow);
    right5.intoArray(c, cAt + 5 * cRow + LANES);
  }

  static void fourRows(
      int rows,
      int depth,
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bStep,
      float[] start,
      int startAt,
      int startRow,
      float[] c,
      int cAt,
      int cRow) {
    int r1 = Math.min(1, rows - 1);
    int r2 = Math.min(2, rows - 1);
    int r3 = Math.min(3, rows - 1);
    FloatVector left0 = fromArray(FLOATS, start, startAt);
    FloatVector right0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector left1 = fromArray(FLOATS, start, startAt + r1 * startRow);
    FloatVector right1 = fromArray(FLOATS, start, startAt + r1 * startRow + LANES);
    FloatVector left2 = fromArray(FLOATS, start, startAt + r2 * startRow);
    FloatVector right2 = fromArray(FLOATS, start, startAt + r2 * startRow + LANES);
    FloatVector left3 = fromArray(FLOATS, start, startAt + r3 * startRow);
    FloatVector right3 = fromArray(FLOATS, start, startAt + r3 * startRow + LANES);
    int a0 = aAt;
    int a1 = aAt + r1 * aRow;
    int a2 = aAt + r2 * aRow;
    int a3 = aAt + r3 * aRow;
    for (int k = 0, p = 0, q = bAt; k < depth; k++, p += aStep, q += bStep) {
      FloatVector left = fromArray(FLOATS, b, q);
      FloatVector right = fromArray(FLOATS, b, q + LANES);
      FloatVector x = broadcast(FLOATS, a[a0 + p]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = broadcast(FLOATS, a[a1 + p]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      x = broadcast(FLOATS, a[a2 + p]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = broadcast(FLOATS, a[a3 + p]);
      left3 = x.fma(left, left3);
      right3 = x.fma(right, right3);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + LANES);
    left1.intoArray(c, cAt + r1 * cRow);
    right1.intoArray(c, cAt + r1 * cRow + LANES);
    left2.intoArray(c, cAt + r2 * cRow);
    right2.intoArray(c, cAt + r2 * cRow + LANES);
    left3.intoArray(c, cAt + r3 * cRow);
    right3.intoArray(c, cAt + r3 * cRow + LANES);
  }

  static void fourRowsOfTwoPanels(
      int rows,
      int depth,
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int bStep,
      int bPanel,
      float[] start,
      int startAt,
      int startRow,
      int startPanel,
      float[] c,
      int cAt,
      int cRow) {
    int r1 = Math.min(1, rows - 1);
    int r2 = Math.min(2, rows - 1);
    int r3 = Math.min(3, rows - 1);
    FloatVector w0 = fromArray(FLOATS, start, startAt);
    FloatVector x0 = fromArray(FLOATS, start, startAt + LANES);
    FloatVector y0 = fromArray(FLOATS, start, startAt + startPanel);
    FloatVector z0 = fromArray(FLOATS, start, startAt + startPanel + LANES);
    FloatVector w1 = fromArray(FLOATS, start, startAt + r1 * startRow);
    FloatVector x1 = fromArray(FLOATS, start, startAt + r1 * startRow + LANES);
    FloatVector y1 = fromArray(FLOATS, start, startAt + r1 * startRow + startPanel);
    FloatVector z1 = fromArray(FLOATS, start, startAt + r1 * startRow + startPanel + LANES);
    FloatVector w2 = fromArray(FLOATS, start, startAt + r2 * startRow);
    FloatVector x2 = fromArray(FLOATS, start, startAt + r2 * startRow + LANES);
    FloatVector y2 = fromArray(FLOATS, start, startAt + r2 * startRow + startPanel);
    FloatVector z2 = fromArray(FLOATS, start, startAt + r2 * startRow + startPanel + LANES);
    FloatVector w3 = fromArray(FLOATS, start, startAt + r3 * startRow);
    FloatVector x3 = fromArray(FLOATS, start, startAt + r3 * startRow + LANES);
    FloatVector y3 = fromArray(FLOATS, start, startAt + r3 * startRow + startPanel);
    FloatVector z3 = fromArray(FLOATS, start, startAt + r3 * startRow + startPanel + LANES);
    int a0 = aAt;
    int a1 = aAt + r1 * aRow;
    int a2 = aAt + r2 * aRow;
    int a3 = aAt + r3 * aRow;
    for (int k = 0, p = 0, q = bAt; k < depth; k++, p += aStep, q += bStep) {
      FloatVector w = fromArray(FLOATS, b, q);
      FloatVector x = fromArray(FLOATS, b, q + LANES);
      FloatVector y = fromArray(FLOATS, b, q + bPanel);
      FloatVector z = fromArray(FLOATS, b, q + bPanel + LANES);
      FloatVector factor = broadcast(FLOATS, a[a0 + p]);
      w0 = factor.fma(w, w0);
      x0 = factor.fma(x, x0);
      y0 = factor.fma(y, y0);
      z0 = factor.fma(z, z0);
      factor = broadcast(FLOATS, a[a1 + p]);
      w1 = factor.fma(w, w1);
      x1 = factor.fma(x, x1);
      y1 = factor.fma(y, y1);
      z1 = factor.fma(z, z1);
      factor = broadcast(FLOATS, a[a2 + p]);
      w2 = factor.fma(w, w2);
      x2 = factor.fma(x, x2);
      y2 = factor.fma(y, y2);
      z2 = factor.fma(z, z2);
      factor = broadcast(FLOATS, a[a3 + p]);
      w3 = factor.fma(w, w3);
      x3 = factor.fma(x, x3);
      y3 = factor.fma(y, y3);
      z3 = factor.fma(z, z3);
    }
    w0.intoArray(c, cAt);
    x0.intoArray(c, cAt + LANES);
    y0.intoArray(c, cAt + 2 * LANES);
    z0.intoArray(c, cAt + 3 * LANES);
    w1.intoArray(c, cAt + r1 * cRow);
    x1.intoArray(c, cAt + r1 * cRow + LANES);
    y1.intoArray(c, cAt + r1 * cRow + 2 * LANES);
    z1.intoArray(c, cAt + r1 * cRow + 3 * LANES);
    w2.intoArray(c, cAt + r2 * cRow);
    x2.intoArray(c, cAt + r2 * cRow + LANES);
    y2.intoArray(c, cAt + r2 * cRow + 2 * LANES);
    z2.intoArray(c, cAt + r2 * cRow + 3 * LANES);
    w3.intoArray(c, cAt + r3 * cRow);
    x3.intoArray(c, cAt + r3 * cRow + LANES);
    y3.intoArray(c, cAt + r3 * cRow + 2 * LANES);
    z3.intoArray(c, cAt + r3 * cRow + 3 * LANES);
  }
}
