package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.MicroKernel;
import dev.varve.tensor.cpu.kernels.MicroKernel.Series;
import dev.varve.tensor.cpu.kernels.Panels;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.cpu.kernels.WinogradTransforms.Stage;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.View;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Three-tap convolutions by Winograd's minimal filtering (Lavin and Gray, 2016), which needs a
 * quarter of the multiplications in 2D and an eighth in 3D. Tiles and weights are transformed to
 * points; at each point the convolution is one small matrix product over the channels.
 */
final class WinogradConv implements ConvAlgorithm {
  // The points of one block of tiles should stay in the L2 cache beside the weights.
  private static final int BLOCK_FLOATS = 1 << 16;
  // Weights that overflow that cache are streamed once for each block, so blocks must be larger.
  private static final int CACHED_WEIGHT_FLOATS = 3 << 16;
  private static final int TILES_IN_SPLIT = 256;
  private static final int MAX_SPLITS = 16;

  private final InnerLoops loops;
  private final MicroKernel microKernel;

  WinogradConv(InnerLoops loops) {
    this.loops = loops;
    microKernel = loops.microKernel();
  }

  /** Whether the algorithm applies, and saves more than its transforms cost. */
  static boolean supports(ConvGeometry g) {
    return g.rank() <= 3
        && g.inChannels() >= 4
        && Arrays.stream(g.kernel()).allMatch(taps -> taps == 3)
        && Arrays.stream(g.stride()).allMatch(step -> step == 1);
  }

  @Override
  public void forward(
      ConvGeometry g, Span x, View weight, @Nullable Span bias, @Nullable Span residual, Span y) {
    convolve(WinogradTiling.of(g), x, weight, false, bias, residual, y);
  }

  // The same convolution from the other side: taps in reverse order, channels swapped.
  @Override
  public void inputGradient(ConvGeometry g, Span gradient, View weight, Span result) {
    convolve(WinogradTiling.of(g).reversed(), gradient, weight, true, null, null, result);
  }

  private void convolve(
      WinogradTiling tiling,
      Span x,
      View weight,
      boolean reversed,
      @Nullable Span bias,
      @Nullable Span residual,
      Span y) {
    int in = weight.extent(reversed ? -1 : -2);
    int out = weight.extent(reversed ? -2 : -1);
    int width = microKernel.width();
    int paddedOut = Sizes.roundUp(out, width);
    int weightPlane = Sizes.oddLines(in * paddedOut);
    int row = Sizes.roundUp(Math.max(in, paddedOut), Sizes.LINE);
    int points = tiling.points();
    int least = points * weightPlane > CACHED_WEIGHT_FLOATS ? 48 : 24;
    int tiles =
        Sizes.balanced(
            tiling.tiles(), Math.max(least, BLOCK_FLOATS / (points * row)), MicroKernel.ROWS);
    int plane = Sizes.oddLines(tiles * row);
    try (Scratch shared = new Scratch()) {
      Span weights =
          CpuBuffer.prepared(
              weight,
              List.of(
                  "winograd", reversed, in, out, tiling.z().m(), tiling.y().m(), tiling.x().m()),
              points * weightPlane,
              shared,
              target -> transformWeights(tiling, spanOf(weight), reversed, in, out, target));
      Workers.ranges(
          tiling.tiles(),
          tiles,
          (from, to) -> {
            try (Scratch scratch = new Scratch()) {
              // Each product overwrites the inputs of the one before, while they are still cached.
              Span results = scratch.floats((points + 1) * plane);
              Span inputs = results.plus(plane);
              new WinogradPatch(loops, tiling, in, scratch)
                  .toPoints(Stage.INPUT, x, from, to - from, inputs.matrix(row, plane));
              microKernel.multiply(
                  new Series(points, plane, weightPlane, 0, plane),
                  to - from,
                  out,
                  in,
                  inputs.rows(row),
                  Panels.packed(weights, in, width),
                  Gemm.ZERO,
                  results.rows(row));
              new WinogradPatch(loops, tiling, out, scratch)
                  .fromPoints(results.matrix(row, plane), from, to - from, bias, residual, y);
            }
          });
    }
  }

  private void transformWeights(
      WinogradTiling tiling, Span weight, boolean reversed, int in, int out, Span target) {
    int length = Panels.packedSize(in, out, microKernel.width());
    int plane = Sizes.oddLines(length);
    int taps = tiling.taps();
    try (Scratch scratch = new Scratch()) {
      Span packed = scratch.floats(taps * plane);
      Workers.ranges(
          taps,
          Math.max(1, Sizes.TASK / length),
          (from, to) -> {
            for (int tap = from; tap < to; tap++) {
              Matrix matrix =
                  reversed
                      ? weight.plus((taps - 1 - tap) * in * out).matrix(1, in)
                      : weight.plus(tap * in * out).rows(out);
              microKernel.pack(matrix, in, out, packed.plus(tap * plane));
            }
          });
      WinogradWeights.transform(
          loops.transforms(), Stage.WEIGHT, tiling, packed, plane, target, plane, length);
    }
  }

  // Many tiles are cut into splits that each stay on one core. Their number depends on the shape
  // alone, so the order of the sums is fixed.
  @Override
  public void weightGradient(ConvGeometry g, Span x, Span gradient, Span result) {
    int tiles = WinogradTiling.of(g).tiles();
    int splits = Math.min(MAX_SPLITS, Integer.highestOneBit(Math.max(1, tiles / TILES_IN_SPLIT)));
    int size = View.sizeOf(g.weightShape());
    try (Scratch scratch = new Scratch()) {
      Span others = scratch.floats(Math.max(1, (splits - 1) * size));
      Workers.ranges(
          tiles,
          Sizes.blocks(tiles, splits),
          (from, to) -> {
            int split = from / Sizes.blocks(tiles, splits);
            weightGradient(
                g, x, gradient, from, to, split == 0 ? result : others.plus((split - 1) * size));
          });
      for (int split = 1; split < splits; split++) {
        loops.elementwise().add(result, others.plus((split - 1) * size), result, size);
      }
    }
  }

  // At each point the gradient is a product over the tiles. Blocks of tiles continue the same sums,
  // and any threads that help take different points.
  private void weightGradient(
      ConvGeometry g, Span x, Span gradient, int start, int end, Span result) {
    WinogradTiling tiling = WinogradTiling.of(g);
    int in = g.inChannels();
    int out = g.outChannels();
    int paddedOut = Sizes.roundUp(out, Math.max(microKernel.width(), Sizes.LINE));
    int points = tiling.points();
    int inRow = Sizes.oddLines(in);
    int outRow = Sizes.oddLines(paddedOut);
    int sumPlane = Sizes.oddLines(in * paddedOut);
    int fitting = 3 * BLOCK_FLOATS * Workers.available() / (points * (inRow + outRow));
    int tiles = Sizes.blocks(end - start, Sizes.blocks(end - start, Math.max(48, fitting)));
    int inPlane = Sizes.oddLines(tiles * inRow);
    int outPlane = Sizes.oddLines(tiles * outRow);
    try (Scratch shared = new Scratch()) {
      Span inputs = shared.floats(points * inPlane);
      Span gradients = shared.floats(points * outPlane);
      Span sums = shared.floats(points * sumPlane);
      for (int at = start; at < end; at += tiles) {
        int first = at;
        int count = Math.min(tiles, end - at);
        Workers.ranges(
            count,
            Sizes.balanced(count, 32, 1),
            (from, to) -> {
              try (Scratch scratch = new Scratch()) {
                Matrix xPoints = inputs.matrix(inRow, inPlane).from(from, 0);
                Matrix yPoints = gradients.matrix(outRow, outPlane).from(from, 0);
                new WinogradPatch(loops, tiling, in, scratch)
                    .toPoints(Stage.INPUT, x, first + from, to - from, xPoints);
                new WinogradPatch(loops, tiling.overOutput(), out, scratch)
                    .toPoints(Stage.OUTPUT_GRADIENT, gradient, first + from, to - from, yPoints);
              }
            });
        Workers.ranges(
            points,
            Sizes.blocks(points, 3 * Workers.available()),
            (from, to) -> {
              Matrix sum = sums.plus(from * sumPlane).rows(paddedOut);
              microKernel.multiply(
                  new Series(to - from, inPlane, outPlane, first == start ? 0 : sumPlane, sumPlane),
                  in,
                  paddedOut,
                  count,
                  inputs.plus(from * inPlane).matrix(1, inRow),
                  Panels.inPlace(gradients.plus(from * outPlane).rows(outRow), microKernel.width()),
                  first == start ? Gemm.ZERO : sum,
                  sum);
            });
      }
      int length = in * paddedOut;
      Span taps = out == paddedOut ? result : shared.floats(tiling.taps() * length);
      WinogradWeights.transform(
          loops.transforms(), Stage.WEIGHT_GRADIENT, tiling, sums, sumPlane, taps, length, length);
      if (out < paddedOut) {
        taps.rows(paddedOut).copyTo(result.rows(out), tiling.taps() * in, out);
      }
    }
  }
}
