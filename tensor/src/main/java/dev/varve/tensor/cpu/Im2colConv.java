package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.Gemm.Operands;
import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.Panels;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.View;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any convolution as a matrix product. The windows of a few output cells at a time are gathered
 * into rows that stay in the cache, so there is never a whole im2col buffer; for a pointwise kernel
 * the input is those rows already.
 */
final class Im2colConv implements ConvAlgorithm {
  private static final int BLOCK_FLOATS = 1 << 15;
  private static final int STRIP_ROWS = 24;

  private final ElementwiseLoops elementwise;
  private final Gemm gemm;

  Im2colConv(ElementwiseLoops elementwise, Gemm gemm) {
    this.elementwise = elementwise;
    this.gemm = gemm;
  }

  @Override
  public void forward(
      ConvGeometry g, Span x, View weight, @Nullable Span bias, @Nullable Span residual, Span y) {
    int depth = g.taps() * g.inChannels();
    int out = g.outChannels();
    int cells = g.batch() * g.outputCells();
    int rows = Sizes.balanced(cells, rowsInBlock(depth), 2);
    Matrix start = bias == null ? Gemm.ZERO : bias.rows(0);
    try (Scratch shared = new Scratch()) {
      Panels panels = packed(weight, spanOf(weight).rows(out), depth, out, shared);
      Workers.ranges(
          cells,
          rows,
          (from, to) -> {
            try (Scratch scratch = new Scratch()) {
              Span windows = windows(g, x, from, to, scratch);
              for (int cell = from; cell < to; cell += STRIP_ROWS) {
                int count = Math.min(STRIP_ROWS, to - cell);
                Span target = y.plus(cell * out);
                Matrix left = windows.plus((cell - from) * depth).rows(depth);
                gemm.block(count, out, depth, left, panels, start, target.rows(out));
                if (residual != null) {
                  elementwise.add(target, residual.plus(cell * out), target, count * out);
                }
              }
            }
          });
    }
  }

  @Override
  public void inputGradient(ConvGeometry g, Span gradient, View weight, Span result) {
    int depth = g.taps() * g.inChannels();
    int out = g.outChannels();
    Matrix transposed = spanOf(weight).matrix(1, out);
    if (g.isPointwise()) {
      Operands operands =
          new Operands(gradient.rows(out), transposed, Gemm.ZERO, result.rows(depth));
      gemm.multiply(g.batch() * g.outputCells(), depth, out, operands);
      return;
    }
    int rows = rowsInBlock(depth);
    int sampleSize = g.inputCells() * g.inChannels();
    try (Scratch shared = new Scratch()) {
      Panels panels = packed(weight, transposed, out, depth, shared);
      // Windows overlap, so one thread adds up all those of a sample.
      Workers.tasks(
          g.batch(),
          sample -> {
            result.plus(sample * sampleSize).fill(0, sampleSize);
            try (Scratch scratch = new Scratch()) {
              Span windows = scratch.floats(rows * depth);
              Im2col.Run addToInput =
                  (at, window, n) ->
                      elementwise.add(result.plus(at), windows.plus(window), result.plus(at), n);
              int end = (sample + 1) * g.outputCells();
              for (int from = sample * g.outputCells(); from < end; from += rows) {
                int count = Math.min(rows, end - from);
                Matrix left = gradient.plus(from * out).rows(out);
                gemm.block(count, depth, out, left, panels, Gemm.ZERO, windows.rows(depth));
                Im2col.forRuns(g, from, from + count, addToInput);
              }
            }
          });
    }
  }

  @Override
  public void weightGradient(ConvGeometry g, Span x, Span gradient, Span result) {
    int depth = g.taps() * g.inChannels();
    int out = g.outChannels();
    int cells = g.batch() * g.outputCells();
    if (g.isPointwise()) {
      gemm.multiply(1, depth, out, cells, i -> x.matrix(1, depth), i -> gradient.rows(out), result);
      return;
    }
    int rows = rowsInBlock(depth);
    int together = Math.min(cells, Math.max(256, 2 * rows * Workers.available()));
    try (Scratch scratch = new Scratch()) {
      Span windows = scratch.floats(together * depth);
      for (int at = 0; at < cells; at += together) {
        int first = at;
        int count = Math.min(together, cells - at);
        Workers.ranges(
            count,
            rows,
            (from, to) -> gather(g, x, first + from, first + to, windows.plus(from * depth)));
        Matrix sum = result.rows(out);
        Matrix right = gradient.plus(at * out).rows(out);
        gemm.multiply(
            depth,
            out,
            count,
            new Operands(windows.matrix(1, depth), right, at == 0 ? Gemm.ZERO : sum, sum));
      }
    }
  }

  private static int rowsInBlock(int depth) {
    return Math.min(16, Math.max(1, BLOCK_FLOATS / depth / STRIP_ROWS)) * STRIP_ROWS;
  }

  private Panels packed(View weight, Matrix matrix, int depth, int columns, Scratch scratch) {
    int width = gemm.width();
    Span span =
        CpuBuffer.prepared(
            weight,
            List.of("direct", depth, columns, matrix.rowStride(), matrix.columnStride()),
            Panels.packedSize(depth, columns, width),
            scratch,
            target -> gemm.pack(matrix, depth, columns, target));
    return Panels.packed(span, depth, width);
  }

  private static Span windows(ConvGeometry g, Span x, int from, int to, Scratch scratch) {
    if (g.isPointwise()) {
      return x.plus(from * g.inChannels());
    }
    Span windows = scratch.floats((to - from) * g.taps() * g.inChannels());
    gather(g, x, from, to, windows);
    return windows;
  }

  private static void gather(ConvGeometry g, Span x, int from, int to, Span windows) {
    if (Arrays.stream(g.padding()).sum() > 0) {
      windows.fill(0, (to - from) * g.taps() * g.inChannels());
    }
    Im2col.forRuns(g, from, to, (at, window, n) -> x.plus(at).copyTo(windows.plus(window), n));
  }
}
