package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.Sizes.CHUNK;
import static dev.varve.tensor.cpu.Sizes.TASK;

import dev.varve.tensor.cpu.kernels.Kernels;
import dev.varve.tensor.cpu.kernels.Maps;
import dev.varve.tensor.cpu.kernels.Rows;
import dev.varve.tensor.cpu.kernels.Span;

/** Softmax along rows, and its gradient. */
final class Softmaxes {
  // Finding each row's largest element costs more than all the rest, so it is done only for the
  // rare rows whose plain exponentials come near the ends of a float's range.
  private static final float SAFE_SUM = 0x1p50f;

  private final Maps maps;
  private final Rows loops;
  private final Reductions reductions;

  Softmaxes(Kernels kernels, Reductions reductions) {
    this.maps = kernels.maps();
    this.loops = kernels.rows();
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
              maps.exp(in, 1, out, count * n);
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
                loops.affine(in, constant, perRow, out, count, n);
              } else {
                loops.affine(out, perRow, constant, out, count, n);
              }
            }
          }
        });
  }

  /** Exponentiates and sums one row less its largest element, which it returns. */
  private float shiftedExp(Span x, int n, Span out, Span sum) {
    loops.maxima(x, sum, 1, n);
    float largest = sum.get(0);
    maps.affine(1, x, -largest, out, n);
    maps.exp(out, 1, out, n);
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
              loops.dots(probability.rows(n), g.rows(n), perRow, count, n);
              maps.affine(-1, perRow, 0, perRow, count);
              loops.affine(g, ones, perRow, out, count, n);
              maps.multiply(out, probability, out, count * n);
            }
          }
        });
  }
}
