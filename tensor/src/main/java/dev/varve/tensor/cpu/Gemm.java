package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.MicroKernel;
import dev.varve.tensor.cpu.kernels.MicroKernel.Series;
import dev.varve.tensor.cpu.kernels.Panels;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.View;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** General matrix multiplication, cut into blocks that fit the caches and run in parallel. */
final class Gemm {
  private static final int BLOCK_ROWS = 1024;
  private static final int BLOCK_COLUMNS = 256;
  private static final int BLOCK_DEPTH = 512;
  // An odd number of cache lines, so that the rows of a strip fall into different sets.
  private static final int PACKED_ROW = BLOCK_DEPTH + Sizes.LINE;
  // Rows of the left side that stay in the L1 cache while the panels pass by.
  private static final int STRIP_ROWS = MicroKernel.ROWS;
  // Below this many multiplications a second thread costs more than it gives.
  private static final long MIN_PARALLEL_WORK = 1 << 18;
  // A small result of a very deep product, such as a weight gradient, is split along k.
  private static final int DEEP = 8192;
  private static final int SPLIT_DEPTH = 2048;
  private static final int SMALL_RESULT = 1 << 16;

  /** A start of zero for a product of any size. */
  static final Matrix ZERO = new Matrix(new float[64], 12, 0, 0);

  /** {@code c = start + a b}. Start and c have a column stride of 1, and may be the same. */
  record Operands(Matrix a, Matrix b, Matrix start, Matrix c) {}

  private final MicroKernel microKernel;
  private final Reductions reductions;

  Gemm(InnerLoops loops, Reductions reductions) {
    this.microKernel = loops.microKernel();
    this.reductions = reductions;
  }

  /** The columns in a panel. */
  int width() {
    return microKernel.width();
  }

  /** Packs a right side for {@link #block}. */
  Panels pack(Matrix b, int k, int n, Span target) {
    return microKernel.pack(b, k, n, target);
  }

  void matmul(View a, View b, Span c) {
    int m = a.extent(-2);
    int k = a.extent(-1);
    int n = b.extent(-1);
    multiply(a.size() / (m * k), m, n, k, i -> matrixOf(a, i), i -> matrixOf(b, i), c);
  }

  /** Computes {@code count} products into consecutive row-major matrices at {@code c}. */
  void multiply(
      int count, int m, int n, int k, IntFunction<Matrix> a, IntFunction<Matrix> b, Span c) {
    if (k < DEEP || m * n > SMALL_RESULT) {
      run(
          count,
          m,
          n,
          i -> k,
          i -> new Operands(a.apply(i), b.apply(i), ZERO, c.plus(i * m * n).rows(n)));
      return;
    }
    int splits = Sizes.blocks(k, SPLIT_DEPTH);
    try (Scratch scratch = new Scratch()) {
      Span partial = scratch.floats(count * splits * m * n);
      run(
          count * splits,
          m,
          n,
          i -> Math.min(SPLIT_DEPTH, k - i % splits * SPLIT_DEPTH),
          i ->
              new Operands(
                  a.apply(i / splits).from(0, i % splits * SPLIT_DEPTH),
                  b.apply(i / splits).from(i % splits * SPLIT_DEPTH, 0),
                  ZERO,
                  partial.plus(i * m * n).rows(n)));
      reductions.reduce(Reduce.SUM, partial, count, splits, m * n, c);
    }
  }

  /** Computes one product. */
  void multiply(int m, int n, int k, Operands operands) {
    run(1, m, n, i -> k, i -> operands);
  }

  private void run(
      int count, int m, int n, IntUnaryOperator depth, IntFunction<Operands> operands) {
    int columnBlocks = Sizes.blocks(n, BLOCK_COLUMNS);
    int rowBlocks = Sizes.blocks(m, BLOCK_ROWS);
    long work = (long) m * n * depth.applyAsInt(0);
    int threads = work * count < MIN_PARALLEL_WORK ? 1 : Workers.available();
    while (count * rowBlocks * columnBlocks % threads != 0
        && count * rowBlocks * columnBlocks < 4 * threads) {
      if (m / rowBlocks >= n / columnBlocks) {
        rowBlocks++;
      } else {
        columnBlocks++;
      }
    }
    int rows = Sizes.roundUp(Sizes.blocks(m, rowBlocks), MicroKernel.ROWS);
    int columns = Sizes.roundUp(Sizes.blocks(n, columnBlocks), 2 * width());
    int down = Sizes.blocks(m, rows);
    int across = Sizes.blocks(n, columns);
    Workers.ranges(
        count * down * across,
        (int) Math.max(1, MIN_PARALLEL_WORK / 2 / (work / down / across + 1)),
        (from, to) -> {
          for (int task = from; task < to; task++) {
            int index = task / (down * across);
            int row = task / across % down * rows;
            int column = task % across * columns;
            Operands whole = operands.apply(index);
            deepBlock(
                Math.min(rows, m - row),
                Math.min(columns, n - column),
                depth.applyAsInt(index),
                new Operands(
                    whole.a().from(row, 0),
                    whole.b().from(0, column),
                    whole.start().from(row, column),
                    whole.c().from(row, column)));
          }
        });
  }

  private void deepBlock(int m, int n, int k, Operands operands) {
    Matrix b = operands.b();
    // Packing pays if b is read several times, and either its rows lie far apart or those of a are
    // unbroken, which the fastest tiles need.
    boolean isNarrow = b.rowStride() <= 4 * Sizes.LINE && operands.a().columnStride() != 1;
    boolean inPlace = b.columnStride() == 1 && (isNarrow || m <= 12);
    // Strides of a high power of two crowd a strip of the left side into a few sets of the cache.
    int far = Math.max(operands.a().rowStride(), operands.a().columnStride());
    boolean crowded = far % (operands.a().rowStride() == 1 ? 128 : 512) == 0 && n > 2 * width();
    boolean packLeft = crowded || (operands.a().columnStride() == 1 && n >= BLOCK_COLUMNS);
    int step = Sizes.blocks(k, Sizes.blocks(k, BLOCK_DEPTH));
    try (Scratch scratch = new Scratch()) {
      Span packed = scratch.floats(inPlace ? 1 : Panels.packedSize(step, n, width()));
      Span strip = packLeft ? scratch.floats(STRIP_ROWS * PACKED_ROW) : packed;
      for (int at = 0; at < k; at += step) {
        int depth = Math.min(step, k - at);
        Panels panels =
            inPlace
                ? Panels.inPlace(b.from(at, 0), width())
                : pack(b.from(at, 0), depth, n, packed);
        Matrix start = at == 0 ? operands.start() : operands.c();
        for (int row = 0; row < m; row += STRIP_ROWS) {
          int rows = Math.min(STRIP_ROWS, m - row);
          Matrix left = operands.a().from(row, at);
          if (packLeft) {
            left = packLeftStrip(left, rows, depth, strip);
          }
          block(rows, n, depth, left, panels, start.from(row, 0), operands.c().from(row, 0));
        }
      }
    }
  }

  private static Matrix packLeftStrip(Matrix a, int rows, int depth, Span target) {
    if (a.rowStride() == 1) {
      a.transposed().copyTo(target.rows(STRIP_ROWS), depth, rows);
      return target.matrix(1, STRIP_ROWS);
    }
    a.copyTo(target.rows(PACKED_ROW), rows, depth);
    return target.rows(PACKED_ROW);
  }

  /** {@code c = start + a b} on the calling thread, one panel after the other. */
  void block(int m, int n, int k, Matrix a, Panels b, Matrix start, Matrix c) {
    int width = width();
    int whole = n / width;
    microKernel.multiply(Series.ONE, m, whole * width, k, a, b, start, c);
    if (whole * width < n) {
      try (Scratch scratch = new Scratch()) {
        Matrix edge = scratch.floats(m * width).rows(width);
        // The start is read past its last column, but only the columns that exist are kept.
        microKernel.multiply(
            Series.ONE, m, width, k, a, b.from(whole), start.from(0, whole * width), edge);
        edge.copyTo(c.from(0, whole * width), m, n - whole * width);
      }
    }
  }

  private static Matrix matrixOf(View view, int index) {
    int offset = 0;
    for (int axis = view.rank() - 3, rest = index; axis >= 0; axis--) {
      offset += rest % view.extent(axis) * view.stride(axis);
      rest /= view.extent(axis);
    }
    return spanOf(view).plus(offset).matrix(view.stride(-2), view.stride(-1));
  }
}
