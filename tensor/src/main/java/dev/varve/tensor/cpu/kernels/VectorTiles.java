package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * The register tile under every product and convolution: a few rows of C, two vectors wide, stay in
 * registers while k runs. A tile that lacks rows computes its last row more than once, which costs
 * less than a kernel for each height.
 */
final class VectorTiles extends Tiles {
  // With the 16 registers of AVX2 and SSE, the JIT spills a tile of six rows.
  private static final boolean TALL = LANES == 16;

  @Override
  public int width() {
    return 2 * LANES;
  }

  @Override
  public void strip(int rows, int depth, Matrix a, Matrix b, Matrix start, Matrix c) {
    for (int row = 0; row < rows; ) {
      int left = rows - row;
      int aAt = a.at(row, 0);
      int startAt = start.at(row, 0);
      if (TALL && left > 4 && left != 7 && left != 8) {
        sixRows(
            left,
            depth,
            a.data(),
            aAt,
            a.rowStride(),
            a.columnStride(),
            b.data(),
            b.offset(),
            b.rowStride(),
            start.data(),
            startAt,
            start.rowStride(),
            c.data(),
            c.at(row, 0),
            c.rowStride());
        row += 6;
      } else {
        fourRows(
            left,
            depth,
            a.data(),
            aAt,
            a.rowStride(),
            a.columnStride(),
            b.data(),
            b.offset(),
            b.rowStride(),
            start.data(),
            startAt,
            start.rowStride(),
            c.data(),
            c.at(row, 0),
            c.rowStride());
        row += 4;
      }
    }
  }

  private static void sixRows(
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
    int r5 = Math.min(5, rows - 1);
    FloatVector left0 = FloatVector.fromArray(FLOATS, start, startAt);
    FloatVector right0 = FloatVector.fromArray(FLOATS, start, startAt + LANES);
    FloatVector left1 = FloatVector.fromArray(FLOATS, start, startAt + startRow);
    FloatVector right1 = FloatVector.fromArray(FLOATS, start, startAt + startRow + LANES);
    FloatVector left2 = FloatVector.fromArray(FLOATS, start, startAt + 2 * startRow);
    FloatVector right2 = FloatVector.fromArray(FLOATS, start, startAt + 2 * startRow + LANES);
    FloatVector left3 = FloatVector.fromArray(FLOATS, start, startAt + 3 * startRow);
    FloatVector right3 = FloatVector.fromArray(FLOATS, start, startAt + 3 * startRow + LANES);
    FloatVector left4 = FloatVector.fromArray(FLOATS, start, startAt + 4 * startRow);
    FloatVector right4 = FloatVector.fromArray(FLOATS, start, startAt + 4 * startRow + LANES);
    FloatVector left5 = FloatVector.fromArray(FLOATS, start, startAt + r5 * startRow);
    FloatVector right5 = FloatVector.fromArray(FLOATS, start, startAt + r5 * startRow + LANES);
    int a0 = aAt;
    int a1 = aAt + aRow;
    int a2 = aAt + 2 * aRow;
    int a3 = aAt + 3 * aRow;
    int a4 = aAt + 4 * aRow;
    int a5 = aAt + r5 * aRow;
    for (int k = 0, p = 0, q = bAt; k < depth; k++, p += aStep, q += bStep) {
      FloatVector left = FloatVector.fromArray(FLOATS, b, q);
      FloatVector right = FloatVector.fromArray(FLOATS, b, q + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[a0 + p]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = FloatVector.broadcast(FLOATS, a[a1 + p]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      x = FloatVector.broadcast(FLOATS, a[a2 + p]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = FloatVector.broadcast(FLOATS, a[a3 + p]);
      left3 = x.fma(left, left3);
      right3 = x.fma(right, right3);
      x = FloatVector.broadcast(FLOATS, a[a4 + p]);
      left4 = x.fma(left, left4);
      right4 = x.fma(right, right4);
      x = FloatVector.broadcast(FLOATS, a[a5 + p]);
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
    left5.intoArray(c, cAt + r5 * cRow);
    right5.intoArray(c, cAt + r5 * cRow + LANES);
  }

  private static void fourRows(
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
    FloatVector left0 = FloatVector.fromArray(FLOATS, start, startAt);
    FloatVector right0 = FloatVector.fromArray(FLOATS, start, startAt + LANES);
    FloatVector left1 = FloatVector.fromArray(FLOATS, start, startAt + r1 * startRow);
    FloatVector right1 = FloatVector.fromArray(FLOATS, start, startAt + r1 * startRow + LANES);
    FloatVector left2 = FloatVector.fromArray(FLOATS, start, startAt + r2 * startRow);
    FloatVector right2 = FloatVector.fromArray(FLOATS, start, startAt + r2 * startRow + LANES);
    FloatVector left3 = FloatVector.fromArray(FLOATS, start, startAt + r3 * startRow);
    FloatVector right3 = FloatVector.fromArray(FLOATS, start, startAt + r3 * startRow + LANES);
    int a0 = aAt;
    int a1 = aAt + r1 * aRow;
    int a2 = aAt + r2 * aRow;
    int a3 = aAt + r3 * aRow;
    for (int k = 0, p = 0, q = bAt; k < depth; k++, p += aStep, q += bStep) {
      FloatVector left = FloatVector.fromArray(FLOATS, b, q);
      FloatVector right = FloatVector.fromArray(FLOATS, b, q + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, a[a0 + p]);
      left0 = x.fma(left, left0);
      right0 = x.fma(right, right0);
      x = FloatVector.broadcast(FLOATS, a[a1 + p]);
      left1 = x.fma(left, left1);
      right1 = x.fma(right, right1);
      x = FloatVector.broadcast(FLOATS, a[a2 + p]);
      left2 = x.fma(left, left2);
      right2 = x.fma(right, right2);
      x = FloatVector.broadcast(FLOATS, a[a3 + p]);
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
}
