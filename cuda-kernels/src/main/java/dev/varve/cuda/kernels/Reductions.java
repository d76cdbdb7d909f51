package dev.varve.cuda.kernels;

import static dev.varve.cuda.kernels.LaunchConfig.ceilDiv;
import static dev.varve.cuda.kernels.LaunchConfig.powerOfTwo;

import dev.varve.cuda.kernels.Launcher.Dim;
import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.View;

/** Launches reductions.ptx, which explains the block's three axes. */
final class Reductions {
  private static final int MIN_ROWS_FOR_A_THREAD = 4;
  private static final int MAX_ROWS_FOR_A_THREAD = 32;
  // The hardware's limit on a block's z.
  private static final int DEEPEST_BLOCK = 64;

  private final Launcher launcher;

  Reductions(Launcher launcher) {
    this.launcher = launcher;
  }

  /** Reduces {@code [slabs, rows, columns]} to one number for each slab and column. */
  void reduce(Reduce kind, View in, View out) {
    int slabs = in.extent(0);
    int rows = in.extent(1);
    int columns = in.extent(2);
    int width = powerOfTwo(columns, LaunchConfig.WARP);
    int height = powerOfTwo(ceilDiv(rows, MIN_ROWS_FOR_A_THREAD), LaunchConfig.BLOCK / width);
    int parts = kind == Reduce.ARGMAX ? 1 : ceilDiv(rows, height * MAX_ROWS_FOR_A_THREAD);
    int jobs = slabs * parts * ceilDiv(columns, width);
    int depth = powerOfTwo(jobs, Math.min(DEEPEST_BLOCK, LaunchConfig.BLOCK / (width * height)));
    LaunchConfig config = LaunchConfig.of(ceilDiv(jobs, depth), new Dim(width, height, depth));
    if (kind == Reduce.ARGMAX) {
      config.launch(launcher, "reductions", "argmax", out, in, slabs, rows, columns);
      return;
    }
    View totals = parts == 1 ? out : launcher.scratch(slabs, parts, columns);
    int largest =
        switch (kind) {
          case SUM -> 0;
          case MAX, ARGMAX -> 1;
        };
    config.launch(
        launcher, "reductions", "reduce", totals, in, slabs, rows, columns, parts, largest);
    if (parts > 1) {
      reduce(kind, totals, out);
    }
  }
}
