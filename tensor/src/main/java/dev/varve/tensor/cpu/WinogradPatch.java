package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.WinogradTiling.Axis;
import dev.varve.tensor.cpu.WinogradTiling.Run;
import dev.varve.tensor.cpu.kernels.Array3d;
import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.cpu.kernels.WinogradTransforms;
import dev.varve.tensor.cpu.kernels.WinogradTransforms.Stage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves tiles between a tensor and Winograd's points, one axis at a time. A run of tiles passes
 * through a small patch of lines along x, so that the transforms along z and y are long flat loops
 * in the cache, and neighbouring tiles share the cells where they overlap.
 *
 * <p>Points are a matrix with a row for each tile and a column for each point; each entry stands
 * for all the channels.
 */
final class WinogradPatch {
  private static final int PATCH_FLOATS = 1 << 15;

  private final WinogradTransforms transforms;
  private final ElementwiseLoops elementwise;
  private final WinogradTiling tiling;
  private final int channels;
  private final int paddedChannels;
  private final int longestRun;
  private final int line;
  private final int layer;
  private final int lines;
  private final Span patch;
  private final Array3d alongY;
  private final Array3d alongZ;

  WinogradPatch(InnerLoops loops, WinogradTiling tiling, int channels, Scratch scratch) {
    transforms = loops.transforms();
    elementwise = loops.elementwise();
    this.tiling = tiling;
    this.channels = channels;
    paddedChannels = Sizes.roundUp(channels, Sizes.LINE);
    Axis x = tiling.x();
    lines = tiling.z().points() * tiling.y().points();
    int fitting = Math.max(2, (PATCH_FLOATS / (lines * paddedChannels) - 2) / x.m());
    longestRun = Sizes.blocks(x.tiles(), Sizes.blocks(x.tiles(), fitting));
    line = Sizes.oddLines((longestRun * x.m() + 2) * paddedChannels);
    layer = tiling.y().points() * line;
    patch = scratch.floats(lines * line);
    alongY = new Array3d(patch.data(), 0, layer, line);
    alongZ = new Array3d(patch.data(), 0, line, layer);
  }

  /** Transforms tiles of {@code source} by the stage {@code INPUT} or {@code OUTPUT_GRADIENT}. */
  void toPoints(Stage stage, Span source, int firstTile, int count, Matrix points) {
    Axis z = tiling.z();
    Axis y = tiling.y();
    Axis x = tiling.x();
    boolean overlap = stage == Stage.INPUT;
    int layers = overlap ? z.points() : z.m();
    int rows = overlap ? y.points() : y.m();
    Array3d tiles = new Array3d(patch.data(), line, x.m() * channels, channels);
    Array3d target = asArray3d(points);
    for (int done = 0; done < count; ) {
      Run run = tiling.run(firstTile + done, Math.min(longestRun, count - done));
      int cells = run.count() * x.m() + (overlap ? 2 : 0);
      alongY(stage, source, run, layers, rows, cells);
      inPlace(stage, z, alongZ, y.points(), cells * channels);
      int at = points.at(done, 0);
      transforms.apply(
          stage, x.m(), tiles, patch.offset(), target, at, lines, run.count(), channels);
      done += run.count();
    }
  }

  /** Transforms points to tiles of {@code target}, and adds a bias, or that and a residual. */
  void fromPoints(
      Matrix points,
      int firstTile,
      int count,
      @Nullable Span bias,
      @Nullable Span residual,
      Span target) {
    Axis z = tiling.z();
    Axis y = tiling.y();
    Axis x = tiling.x();
    try (Scratch scratch = new Scratch()) {
      Span biases =
          bias == null ? null : scratch.repeated(bias, channels, longestRun * x.m() * channels);
      Array3d source = asArray3d(points);
      Array3d tiles = new Array3d(patch.data(), line, x.m() * paddedChannels, paddedChannels);
      for (int done = 0; done < count; ) {
        Run run = tiling.run(firstTile + done, Math.min(longestRun, count - done));
        int at = points.at(done, 0);
        transforms.apply(
            Stage.OUTPUT,
            x.m(),
            source,
            at,
            tiles,
            patch.offset(),
            lines,
            run.count(),
            paddedChannels);
        int length = run.count() * x.m() * paddedChannels;
        inPlace(Stage.OUTPUT, z, alongZ, y.points(), length);
        inPlace(Stage.OUTPUT, y, alongY, z.m(), length);
        scatter(run, biases, residual, target);
        done += run.count();
      }
    }
  }

  /** The points with one layer for each line of the patch. */
  private Array3d asArray3d(Matrix points) {
    int step = points.columnStride();
    return new Array3d(points.data(), tiling.x().points() * step, points.rowStride(), step);
  }

  private void inPlace(Stage stage, Axis axis, Array3d array, int rows, int length) {
    if (axis.m() > 1) {
      transforms.apply(
          stage, axis.m(), array, patch.offset(), array, patch.offset(), 1, rows, length);
    }
  }

  // Rows that all lie inside the tensor are transformed from where they are, without a copy.
  private void alongY(Stage stage, Span source, Run run, int layers, int rows, int cells) {
    Axis z = tiling.z();
    Axis y = tiling.y();
    Axis x = tiling.x();
    int left = run.x() * x.m() - x.padding();
    int first = Math.min(cells, Math.max(0, -left));
    int end = Math.max(first, Math.min(cells, x.input() - left));
    int length = (end - first) * channels;
    int top = run.y() * y.m() - y.padding();
    int pitch = x.input() * channels;
    Array3d inSource = new Array3d(source.data(), 0, 0, pitch);
    for (int dz = 0; dz < layers; dz++) {
      int atZ = run.z() * z.m() - z.padding() + dz;
      boolean isEmpty = atZ < 0 || atZ >= z.input() || length == 0;
      int from =
          source.offset()
              + ((run.sample() * z.input() + atZ) * y.input() + top) * pitch
              + (left + first) * channels;
      int to = patch.offset() + dz * layer + first * channels;
      if (!isEmpty && y.m() > 1 && top >= 0 && top + rows <= y.input()) {
        transforms.apply(stage, y.m(), inSource, from, alongY, to, 1, 1, length);
      } else if (!isEmpty) {
        for (int dy = 0; dy < rows; dy++) {
          if (top + dy < 0 || top + dy >= y.input()) {
            Arrays.fill(patch.data(), to + dy * line, to + dy * line + length, 0);
          } else {
            System.arraycopy(
                source.data(), from + dy * pitch, patch.data(), to + dy * line, length);
          }
        }
        if (y.m() > 1) {
          transforms.apply(stage, y.m(), alongY, to, alongY, to, 1, 1, length);
        }
      }
      for (int dy = 0; dy < y.points(); dy++) {
        int start = patch.offset() + dz * layer + dy * line;
        Arrays.fill(patch.data(), start, start + (isEmpty ? end : first) * channels, 0);
        Arrays.fill(patch.data(), start + end * channels, start + cells * channels, 0);
      }
    }
  }

  private void scatter(Run run, @Nullable Span biases, @Nullable Span residual, Span target) {
    Axis z = tiling.z();
    Axis y = tiling.y();
    Axis x = tiling.x();
    int cells = Math.min(run.count() * x.m(), x.output() - run.x() * x.m());
    int length = cells * channels;
    for (int dz = 0; dz < Math.min(z.m(), z.output() - run.z() * z.m()); dz++) {
      for (int dy = 0; dy < Math.min(y.m(), y.output() - run.y() * y.m()); dy++) {
        int row =
            (run.sample() * z.output() + run.z() * z.m() + dz) * y.output() + run.y() * y.m() + dy;
        int at = (row * x.output() + run.x() * x.m()) * channels;
        int from = patch.offset() + dz * layer + dy * line;
        if (channels < paddedChannels) {
          closeGaps(from, cells);
        }
        if (biases == null) {
          System.arraycopy(patch.data(), from, target.data(), target.offset() + at, length);
        } else if (residual == null) {
          elementwise.add(new Span(patch.data(), from), biases, target.plus(at), length);
        } else {
          elementwise.add(
              new Span(patch.data(), from), biases, residual.plus(at), target.plus(at), length);
        }
      }
    }
  }

  private void closeGaps(int from, int cells) {
    float[] data = patch.data();
    for (int cell = 1; cell < cells; cell++) {
      System.arraycopy(data, from + cell * paddedChannels, data, from + cell * channels, channels);
    }
  }
}
