package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link Rows} on whole vectors. */
final class VectorRows extends Rows {
  @Override
  public void dots(Matrix a, Matrix b, Span out, int rows, int n) {
    int whole = n & -LANES;
    if (whole == 0) {
      super.dots(a, b, out, rows, n);
      return;
    }
    // reduceLanes(ADD) sums in another order once it is compiled, so the lanes are summed by hand.
    float[] lanes = new float[LANES];
    for (int row = 0; row < rows; row++) {
      laneDots(a.data(), a.at(row, 0), b.data(), b.at(row, 0), whole, lanes);
      float sum = 0;
      for (int lane = 0; lane < LANES; lane += 4) {
        sum += (lanes[lane] + lanes[lane + 1]) + (lanes[lane + 2] + lanes[lane + 3]);
      }
      out.set(row, sum);
    }
    addDots(a, b, out, rows, whole, n);
  }

  private static void laneDots(float[] a, int aAt, float[] b, int bAt, int n, float[] lanes) {
    FloatVector sums = FloatVector.zero(FLOATS);
    for (int i = 0; i < n; i += LANES) {
      sums = fromArray(FLOATS, a, aAt + i).fma(fromArray(FLOATS, b, bAt + i), sums);
    }
    sums.intoArray(lanes, 0);
  }

  @Override
  public void maxima(Span x, Span out, int rows, int n) {
    int whole = n & -LANES;
    if (whole == 0) {
      super.maxima(x, out, rows, n);
      return;
    }
    for (int row = 0; row < rows; row++) {
      out.set(row, maximum(x.data(), x.offset() + row * n, whole));
    }
    raiseMaxima(x, out, rows, whole, n);
  }

  private static float maximum(float[] x, int at, int n) {
    FloatVector largest = fromArray(FLOATS, x, at);
    for (int i = LANES; i < n; i += LANES) {
      largest = largest.max(fromArray(FLOATS, x, at + i));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void affine(Span x, Span factor, Span term, Span out, int rows, int n) {
    int whole = n & -LANES;
    for (int row = 0, lane = 0; whole > 0 && row < rows; ) {
      int i = row * n + lane;
      fromArray(FLOATS, x.data(), x.offset() + i)
          .fma(broadcast(FLOATS, factor.get(row)), broadcast(FLOATS, term.get(row)))
          .intoArray(out.data(), out.offset() + i);
      lane += LANES;
      if (lane == whole) {
        lane = 0;
        row++;
      }
    }
    affineColumns(x, factor, term, out, rows, whole, n);
  }
}
