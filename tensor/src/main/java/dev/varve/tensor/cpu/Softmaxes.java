package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.Sizes.CHUNK;
import static dev.varve.tensor.cpu.Sizes.TASK;

import dev.varve.tensor.cpu.kernels.Kernels;
import dev.varve.tensor.cpu.kernels.Maps;
import dev.varve.tensor.cpu.kernels.Rows;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Unary;

/** Softmax along rows, and its gradient. */
final class Softmaxes {
  private static final int SHORT_ROWS_AT_ONCE = 256;

  private final Maps maps;
  private final Rows loops;
  private final Reductions reductions;

  Softmaxes(Kernels kernels, Reductions reductions) {
    this.maps = kernels.maps();
    this.loops = kernels.rows();
    this.reductions = reductions;
  }

  void forward(boolean log, Span x, int rows, int n, Span y) {
    Workers.ranges(
        rows,
        Math.max(1, TASK / n),
        (from, to) -> {
          if (n < Sizes.LINE) {
            shortRows(log, x.plus(from * n), to - from, n, y.plus(from * n));
          } else {
            longRows(log, x.plus(from * n), to - from, n, y.plus(from * n));
          }
        });
  }

  private void longRows(boolean log, Span x, int rows, int n, Span y) {
    int most = Math.max(1, 2 * CHUNK / n);
    try (Scratch scratch = new Scratch()) {
      Span ones = scratch.filled(1, most);
      Span zeros = scratch.filled(0, most);
      Span perRow = scratch.floats(most);
      Span spare = scratch.floats(log ? most * n : 1);
      for (int row = 0; row < rows; row += most) {
        int count = Math.min(most, rows - row);
        Span in = x.plus(row * n);
        Span out = y.plus(row * n);
        Span exp = log ? spare : out;
        loops.maxima(in, perRow, count, n);
        maps.affine(-1, perRow, 0, perRow, count);
        loops.affine(in, ones, perRow, out, count, n);
        maps.exp(out, 1, exp, count * n);
        reductions.rowSums(exp, count, n, perRow);
        for (int i = 0; i < count; i++) {
          perRow.set(i, log ? (float) -Math.log(perRow.get(i)) : 1 / perRow.get(i));
        }
        loops.affine(out, log ? ones : perRow, log ? perRow : zeros, out, count, n);
      }
    }
  }

  // A few classes do not fill a vector, so the rows are turned to lie across the lanes.
  private void shortRows(boolean log, Span x, int rows, int n, Span y) {
    int most = SHORT_ROWS_AT_ONCE;
    try (Scratch scratch = new Scratch()) {
      Span turned = scratch.floats((n + 3) * most);
      Span largest = turned.plus(n * most);
      Span sum = largest.plus(most);
      Span spare = sum.plus(most);
      for (int row = 0; row < rows; row += most) {
        int count = Math.min(most, rows - row);
        x.plus(row * n).matrix(1, n).copyTo(turned.rows(most), n, count);
        turned.copyTo(largest, count);
        for (int i = 1; i < n; i++) {
          maps.max(largest, turned.plus(i * most), largest, count);
        }
        sum.fill(0, count);
        for (int i = 0; i < n; i++) {
          Span column = turned.plus(i * most);
          maps.mix(1, column, -1, largest, column, count);
          maps.exp(column, 1, log ? spare : column, count);
          maps.add(sum, log ? spare : column, sum, count);
        }
        if (log) {
          maps.unary(Unary.LOG, sum, spare, count);
        }
        for (int i = 0; i < n; i++) {
          Span column = turned.plus(i * most);
          if (log) {
            maps.mix(1, column, -1, spare, column, count);
          } else {
            maps.divide(column, sum, column, count);
          }
        }
        turned.rows(most).copyTo(y.plus(row * n).matrix(1, n), n, count);
      }
    }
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
