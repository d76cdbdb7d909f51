package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.Sizes.CHUNK;
import static dev.varve.tensor.cpu.Sizes.TASK;

import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.RowLoops;
import dev.varve.tensor.cpu.kernels.Span;

/** Softmax along rows, and its gradient. */
final class Softmaxes {
  // Finding each row's largest element costs more than all the rest, so it is done only for the
  // rare rows whose plain exponentials come near the ends of a float's range.
  private static final float SAFE_SUM = 0x1p50f;

  private final ElementwiseLoops elementwise;
  private final RowLoops rowLoops;
  private final Reductions reductions;

  Softmaxes(InnerLoops loops, Reductions reductions) {
    this.elementwise = loops.elementwise();
    this.rowLoops = loops.rows();
    this.reductions = reductions;
  }

  void forward(boolean log, Span x, int rows, int n, Span y) {
    int most = Math.max(1, 2 * CHUNK / n);
    Workers.ranges(
        rows,
        Math.max(1, TASK / n),
        (from, to) -> {
          try (Scratch scratch = new Scratch()) {
            Span constant = scratch.filled(log ? 1 : 0, most);
            Span perRow = scratch.floats(most);
            for (int row = from; row < to; row += most) {
              int count = Math.min(most, to - row);
              Span in = x.plus(row * n);
              Span out = y.plus(row * n);
              elementwise.exp(in, 1, out, count * n);
              reductions.rowSums(out, count, n, perRow);
              for (int i = 0; i < count; i++) {
                float sum = perRow.get(i);
                float shift = 0;
                if (!(sum > 1 / SAFE_SUM && sum < SAFE_SUM)) {
                  shift = shiftedExp(in.plus(i * n), n, out.plus(i * n), perRow.plus(i));
                }
                perRow.set(i, log ? (float) -(shift + Math.log(perRow.get(i))) : 1 / perRow.get(i));
              }
              if (log) {
                rowLoops.affine(in, constant, perRow, out, count, n);
              } else {
                rowLoops.affine(out, perRow, constant, out, count, n);
              }
            }
          }
        });
  }

  /** Exponentiates and sums one row less its largest element, which it returns. */
  private float shiftedExp(Span x, int n, Span out, Span sum) {
    rowLoops.maxima(x, sum, 1, n);
    float largest = sum.get(0);
    elementwise.affine(1, x, -largest, out, n);
    elementwise.exp(out, 1, out, n);
    reductions.rowSums(out, 1, n, sum);
    return largest;
  }

  void backward(Span y, Span gradient, int rows, int n, Span result) {
    int most = Math.max(1, 2 * CHUNK / n);
    Workers.ranges(
        rows,
        Math.max(1, TASK / n),
        (from, to) -> {
          try (Scratch scratch = new Scratch()) {
            Span ones = scratch.filled(1, most);
            Span perRow = scratch.floats(most);
            for (int row = from; row < to; row += most) {
              int count = Math.min(most, to - row);
              Span probability = y.plus(row * n);
              Span g = gradient.plus(row * n);
              Span out = result.plus(row * n);
              rowLoops.dots(probability.rows(n), g.rows(n), perRow, count, n);
              elementwise.affine(-1, perRow, 0, perRow, count);
              rowLoops.affine(g, ones, perRow, out, count, n);
              elementwise.multiply(out, probability, out, count * n);
            }
          }
        });
  }
}
