package dev.varve.cuda;

import dev.varve.cuda.kernels.LaunchConfig;
import dev.varve.cuda.kernels.Launcher.Dim;
import dev.varve.cuda.kernels.PtxKernels;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.View;

/**
 * Convolution as an implicit GEMM. The header of convolution.ptx explains how all three passes
 * become one matrix product.
 */
final class ImplicitGemmConv {
  static final String PTX_NAME = "convolution";

  // The room in the parameter "axes" of the entry "neighbours".
  private static final int MAX_AXES = 8;
  private static final int WORDS_FOR_AXIS = 5;

  /** The matrix of windows over {@code data [samples, cells..., channels]}. */
  private record Windows(View data, View table) {
    int channels() {
      return data.extent(-1);
    }

    int cells() {
      return table.extent(1);
    }

    /** Rows count samples, then cells. */
    Side rows() {
      return new Side(data.extent(0) * cells(), cells(), 0, 1, data.size() / data.extent(0), 0);
    }

    /** Columns count taps, then channels. */
    Side columns() {
      return new Side(table.extent(0) * channels(), channels(), cells(), 0, 0, 1);
    }
  }

  /** What an index's quotient and remainder add to the places in the table and in the data. */
  private record Side(
      int extent, int divisor, int tableByQ, int tableByR, int dataByQ, int dataByR) {
    long[] words() {
      return new long[] {divisor, tableByQ, tableByR, dataByQ, dataByR};
    }
  }

  private final PtxKernels ptx;

  ImplicitGemmConv(PtxKernels ptx) {
    this.ptx = ptx;
  }

  void run(ConvCall call) {
    ConvGeometry geometry = call.geometry();
    switch (call.pass()) {
      case FORWARD -> {
        Windows windows = new Windows(call.x(), neighbours(geometry, false));
        multiply(windows, false, call.w(), call.y(), call.add());
      }
      case INPUT_GRADIENT -> {
        View w = call.w().reshape(geometry.taps(), geometry.inChannels(), geometry.outChannels());
        Windows windows = new Windows(call.y(), neighbours(geometry, true));
        multiply(windows, false, ptx.contiguous(w.permute(0, 2, 1)), call.x(), false);
      }
      case WEIGHT_GRADIENT -> {
        Windows windows = new Windows(call.x(), neighbours(geometry, false));
        multiply(windows, true, call.y(), call.w(), false);
      }
    }
  }

  /** For each tap and output cell, the input cell that they meet; or the other way round. */
  private View neighbours(ConvGeometry geometry, boolean backward) {
    if (geometry.rank() > MAX_AXES) {
      throw new IllegalArgumentException(
          "convolution: a GPU takes at most " + MAX_AXES + " spatial axes, not " + geometry);
    }
    int[] own = backward ? geometry.input() : geometry.output();
    int[] other = backward ? geometry.output() : geometry.input();
    long[] axes = new long[MAX_AXES * WORDS_FOR_AXIS];
    int word = 0;
    for (int axis = geometry.rank() - 1; axis >= 0; axis--) {
      axes[word++] = own[axis];
      axes[word++] = other[axis];
      axes[word++] = geometry.kernel()[axis];
      axes[word++] = geometry.stride()[axis];
      axes[word++] = geometry.padding()[axis];
    }
    View table = ptx.launcher().scratch(geometry.taps(), View.sizeOf(own));
    Dim grid = new Dim(LaunchConfig.ceilDiv(table.size(), Tiling.BLOCK.x()), 1, 1);
    Object[] arguments = {
      table, table.size(), table.extent(1), geometry.rank(), backward ? 1 : 0, axes
    };
    ptx.launcher().launch(PTX_NAME, "neighbours", grid, Tiling.BLOCK, arguments);
    return table;
  }

  private void multiply(Windows windows, boolean transposed, View right, View result, boolean add) {
    Side rows = transposed ? windows.columns() : windows.rows();
    Side depth = transposed ? windows.rows() : windows.columns();
    int columns = result.extent(-1);
    Tiling whole = Tiling.whole(1, rows.extent(), columns, depth.extent());
    Tiling tiling = transposed ? whole.splitK() : whole;
    tiling.compute(
        ptx,
        result,
        target ->
            ptx.launcher()
                .launch(
                    PTX_NAME,
                    "gathered_product",
                    tiling.grid(),
                    Tiling.BLOCK,
                    windows.data(),
                    windows.table(),
                    right,
                    target,
                    rows.extent(),
                    columns,
                    depth.extent(),
                    tiling.span(),
                    add ? 1 : 0,
                    windows.channels(),
                    transposed ? 1 : 0,
                    rows.words(),
                    depth.words()));
  }
}
