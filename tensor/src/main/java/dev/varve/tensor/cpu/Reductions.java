package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.Sizes.CHUNK;
import static dev.varve.tensor.cpu.Sizes.TASK;

import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.Kernel.Reduce;

/**
 * Reductions over the middle axis of {@code [outer, n, inner]}. Long axes are cut into blocks whose
 * size depends on the shape alone, so the order of the sums never depends on the threads.
 */
final class Reductions {
  private static final int LONGEST_ROW = 4 * CHUNK;
  private static final Span ONES = new Span(new float[LONGEST_ROW], 0);

  static {
    ONES.fill(1, LONGEST_ROW);
  }

  private final InnerLoops loops;

  Reductions(InnerLoops loops) {
    this.loops = loops;
  }

  void reduce(Reduce kind, Span x, int outer, int n, int inner, Span out) {
    int block = inner == 1 ? LONGEST_ROW : Math.max(Sizes.LINE, 2 * TASK / inner);
    if (kind == Reduce.ARGMAX) {
      argmax(x, outer, n, inner, out);
    } else if (n > block) {
      inBlocks(kind, x, outer, n, inner, block, out);
    } else {
      Workers.ranges(
          outer,
          Math.max(1, TASK / (n * inner)),
          (from, to) ->
              slabs(kind, x.plus(from * n * inner), to - from, n, inner, out.plus(from * inner)));
    }
  }

  private void inBlocks(Reduce kind, Span x, int outer, int n, int inner, int block, Span out) {
    int blocks = Sizes.blocks(n, block);
    try (Scratch scratch = new Scratch()) {
      Span partial = scratch.floats(outer * blocks * inner);
      Workers.ranges(
          outer * blocks,
          Math.max(1, TASK / (block * inner)),
          (from, to) -> {
            for (int task = from; task < to; task++) {
              int start = task % blocks * block;
              Span slab = x.plus((task / blocks * n + start) * inner);
              slabs(kind, slab, 1, Math.min(block, n - start), inner, partial.plus(task * inner));
            }
          });
      reduce(kind, partial, outer, blocks, inner, out);
    }
  }

  private void slabs(Reduce kind, Span x, int outer, int n, int inner, Span out) {
    if (inner == 1 && kind == Reduce.SUM) {
      loops.rows().dots(x.rows(n), ONES.rows(0), out, outer, n);
    } else if (inner == 1 && kind == Reduce.MAX) {
      loops.rows().maxima(x, out, outer, n);
    } else {
      Binary join =
          switch (kind) {
            case SUM -> Binary.ADD;
            case MAX, ARGMAX -> Binary.MAX;
          };
      // Several short rows are joined as one long one, and folded at the end.
      int rows = Math.min(n, Sizes.rowsInChunk(inner));
      try (Scratch scratch = new Scratch()) {
        Span wide = scratch.floats(rows * inner);
        for (int slab = 0; slab < outer; slab++) {
          Span first = x.plus(slab * n * inner);
          first.copyTo(wide, rows * inner);
          for (int row = rows; row < n; row += rows) {
            int count = Math.min(rows, n - row) * inner;
            loops.elementwise().binary(join, wide, first.plus(row * inner), wide, count);
          }
          fold(join, wide, rows, inner);
          wide.copyTo(out.plus(slab * inner), inner);
        }
      }
    }
  }

  /** Joins {@code rows} rows into the first of them. */
  void fold(Binary join, Span x, int rows, int width) {
    for (int left = rows; left > 1; left -= left / 2) {
      loops.elementwise().binary(join, x, x.plus((left - left / 2) * width), x, left / 2 * width);
    }
  }

  /** The sum of each row, for use inside a task. */
  void rowSums(Span x, int rows, int n, Span out) {
    if (n <= LONGEST_ROW) {
      slabs(Reduce.SUM, x, rows, n, 1, out);
    } else {
      reduce(Reduce.SUM, x, rows, n, 1, out);
    }
  }

  private static void argmax(Span x, int outer, int n, int inner, Span out) {
    Workers.ranges(
        outer * inner,
        Math.max(1, TASK / n),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int first = inner == 1 ? i * n : i / inner * n * inner + i % inner;
            int best = 0;
            float largest = x.get(first);
            for (int j = 1; j < n; j++) {
              if (x.get(first + j * inner) > largest) {
                largest = x.get(first + j * inner);
                best = j;
              }
            }
            out.set(i, best);
          }
        });
  }
}
