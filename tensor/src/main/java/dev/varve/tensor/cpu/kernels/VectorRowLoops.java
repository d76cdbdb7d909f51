package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** {@link RowLoops} on whole vectors. */
final class VectorRowLoops extends RowLoops {
  private static final VectorShuffle<Float> SWAP_1 = Species.swap(1);
  private static final VectorShuffle<Float> SWAP_2 = Species.swap(2);
  private static final VectorShuffle<Float> SWAP_4 = Species.swap(4);
  private static final VectorShuffle<Float> SWAP_8 = Species.swap(8);

  @Override
  public void dots(Matrix a, Matrix b, Span out, int rows, int n) {
    int whole = n & -LANES;
    if (whole == 0) {
      super.dots(a, b, out, rows, n);
      return;
    }
    for (int row = 0; row < rows; row++) {
      int aAt = a.at(row, 0);
      int bAt = b.at(row, 0);
      FloatVector sums = fromArray(FLOATS, a.data(), aAt).mul(fromArray(FLOATS, b.data(), bAt));
      for (int i = LANES; i < whole; i += LANES) {
        sums = fromArray(FLOATS, a.data(), aAt + i).fma(fromArray(FLOATS, b.data(), bAt + i), sums);
      }
      // Summed by hand, because reduceLanes(ADD) changes its order once it is compiled.
      if (LANES > 8) {
        sums = sums.add(sums.rearrange(SWAP_8));
      }
      if (LANES > 4) {
        sums = sums.add(sums.rearrange(SWAP_4));
      }
      sums = sums.add(sums.rearrange(SWAP_2));
      out.set(row, sums.add(sums.rearrange(SWAP_1)).lane(0));
    }
    addDots(a, b, out, rows, whole, n);
  }

  @Override
  public void maxima(Span x, Span out, int rows, int n) {
    int whole = n & -LANES;
    if (whole == 0) {
      super.maxima(x, out, rows, n);
      return;
    }
    for (int row = 0; row < rows; row++) {
      int at = x.offset() + row * n;
      FloatVector largest = fromArray(FLOATS, x.data(), at);
      for (int i = LANES; i < whole; i += LANES) {
        largest = largest.max(fromArray(FLOATS, x.data(), at + i));
      }
      out.set(row, largest.reduceLanes(VectorOperators.MAX));
    }
    raiseMaxima(x, out, rows, whole, n);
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
