package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.Sizes.CHUNK;
import static dev.varve.tensor.cpu.Sizes.TASK;

import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.RowLoops;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Binary;

/** Softmax along rows, and its gradient. */
final class Softmaxes {
  // Finding each row's largest element costs more than all the rest, so it is done only for the
  // rare rows whose plain exponentials come near the ends of a float's range.
  private static final float SAFE_SUM = 0x1p50f;
  private static final int SHORT_ROW = 15;

  private final ElementwiseLoops elementwise;
  private final RowLoops rowLoops;
  private final Reductions reductions;

  Softmaxes(InnerLoops loops, Reductions reductions) {
    this.elementwise = loops.elementwise();
    this.rowLoops = loops.rows();
    this.reductions = reductions;
  }

  void forward(boolean log, Span x, int rows, int n, Span y) {
    int most = 2 * Sizes.rowsInChunk(n);
    // Short rows fill no vector, so their sums and factors lie at their starts in a flat span.
    boolean isShort = n > 1 && n <= SHORT_ROW;
    int step = isShort ? n : 1;
    Workers.ranges(
        rows,
        Sizes.roundUp(Math.max(1, TASK / n), most),
        (from, to) -> {
          try (Scratch scratch = new Scratch()) {
            Span constant = scratch.filled(log ? 1 : 0, isShort ? 1 : most);
            Span sums = scratch.floats(most * step);
            Span factors = scratch.filled(0, Sizes.LINE + most * step).plus(Sizes.LINE);
            for (int row = from; row < to; row += most) {
              int count = Math.min(most, to - row);
              Span in = x.plus(row * n);
              Span out = y.plus(row * n);
              elementwise.exp(in, 1, out, count * n);
              if (isShort) {
                windowSums(out, n, sums, count * n);
              } else {
                reductions.rowSums(out, count, n, sums);
              }
              for (int i = 0, at = 0; i < count; i++, at += step) {
                float sum = sums.get(at);
                float shift = 0;
                if (!(sum > 1 / SAFE_SUM && sum < SAFE_SUM)) {
                  shift = shiftedExp(in.plus(i * n), n, out.plus(i * n), sums.plus(at));
                  sum = sums.get(at);
                }
                factors.set(at, log ? (float) -(shift + Math.log(sum)) : 1 / sum);
              }
              if (isShort) {
                windowSums(factors.plus(1 - n), n, sums, count * n);
                elementwise.binary(
                    log ? Binary.ADD : Binary.MULTIPLY, log ? in : out, sums, out, count * n);
              } else if (log) {
                rowLoops.affine(in, constant, factors, out, count, n);
              } else {
                rowLoops.affine(out, factors, constant, out, count, n);
              }
            }
          }
        });
  }

  /** {@code out[i] = x[i] + ... + x[i + n - 1]}, for n of 2 or more. */
  private void windowSums(Span x, int n, Span out, int count) {
    if (n % 2 == 0) {
      elementwise.add(x, x.plus(1), out, count);
    } else {
      elementwise.add(x, x.plus(1), x.plus(2), out, count);
    }
    for (int next = 2 + n % 2; next < n; next += 2) {
      elementwise.add(out, x.plus(next), x.plus(next + 1), out, count);
    }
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
