package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

/**
 * The register tile under every product and convolution: a few rows of C, two or four vectors wide,
 * stay in registers while k runs. This class chooses among the tiles.
 */
final class VectorMicroKernel extends MicroKernel {
  /** With 16 registers, a tile is one panel wide. */
  static final boolean FEW_REGISTERS = LANES < 16 && !Hardware.MANY_REGISTERS;

  /**
   * Beyond the last element of any tensor, as is the next number. The JIT loads all of a tile's
   * factors at the top of the loop, and with few registers then spills the sums. A test for this
   * index after every two rows never holds, but keeps the later loads behind it.
   */
  static final int NO_INDEX = Integer.MAX_VALUE - 16;

  VectorMicroKernel() {
    super(2 * LANES);
  }

  @Override
  void packPanel(Matrix matrix, int rows, int columns, Span panel) {
    float[] from = matrix.data();
    float[] to = panel.data();
    if (matrix.columnStride() == 1 && columns == 2 * LANES) {
      for (int row = 0; row < rows; row++) {
        int at = matrix.offset() + row * matrix.rowStride();
        fromArray(FLOATS, from, at).intoArray(to, panel.offset() + 2 * row * LANES);
        fromArray(FLOATS, from, at + LANES).intoArray(to, panel.offset() + (2 * row + 1) * LANES);
      }
    } else if (matrix.rowStride() == 1 && rows % LANES == 0 && columns % LANES == 0) {
      if (columns < width()) {
        panel.fill(0, rows * width());
      }
      for (int row = 0; row < rows; row += LANES) {
        for (int column = 0; column < columns; column += LANES) {
          int at = panel.offset() + row * width() + column;
          VectorSquares.transpose(
              from, matrix.at(row, column), matrix.columnStride(), to, at, width());
        }
      }
    } else {
      super.packPanel(matrix, rows, columns, panel);
    }
  }

  @Override
  void product(
      int rows,
      int columns,
      int depth,
      Matrix a,
      int aShift,
      Panels b,
      int bShift,
      Matrix start,
      int startShift,
      Matrix c,
      int cShift) {
    float[] right = b.first().data();
    int startPanel = width() * start.columnStride();
    boolean packed = a.columnStride() == 1 && b.rowStride() == width();
    int panels = (columns + width() - 1) / width();
    for (int panel = 0; panel < panels; ) {
      boolean pair = !FEW_REGISTERS && panel + 1 < panels;
      boolean isNarrow = columns - panel * width() <= 3 * LANES;
      int bAt = b.first().offset() + bShift + panel * b.panelStride();
      for (int row = 0; row < rows; ) {
        int left = rows - row;
        // Eight rows are two tiles of four.
        boolean hasSix = left >= 6 && left != 8;
        int aAt = a.at(row, 0) + aShift;
        int startAt = start.at(row, 0) + startShift + panel * startPanel;
        int cAt = c.at(row, panel * width()) + cShift;
        if (packed && pair && isNarrow && left >= 6) {
          VectorWideMicroKernel.sixRowsOfThreeVectors(
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              right,
              bAt,
              b.panelStride(),
              start.data(),
              startAt,
              start.rowStride(),
              startPanel,
              c.data(),
              cAt,
              c.rowStride());
          row += 6;
        } else if (packed && pair && left >= 4) {
          VectorWideMicroKernel.fourRowsOfFourVectors(
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              right,
              bAt,
              b.panelStride(),
              start.data(),
              startAt,
              start.rowStride(),
              startPanel,
              c.data(),
              cAt,
              c.rowStride());
          row += 4;
        } else if (packed && !pair && hasSix) {
          VectorPackedMicroKernel.sixRows(
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              right,
              bAt,
              start.data(),
              startAt,
              start.rowStride(),
              c.data(),
              cAt,
              c.rowStride());
          row += 6;
        } else if (packed && !pair && left >= 4) {
          VectorPackedMicroKernel.fourRows(
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              right,
              bAt,
              start.data(),
              startAt,
              start.rowStride(),
              c.data(),
              cAt,
              c.rowStride());
          row += 4;
        } else if (pair) {
          VectorStridedMicroKernel.fourRowsOfTwoPanels(
              left,
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              a.columnStride(),
              right,
              bAt,
              b.rowStride(),
              b.panelStride(),
              start.data(),
              startAt,
              start.rowStride(),
              startPanel,
              c.data(),
              cAt,
              c.rowStride());
          row += 4;
        } else if (a.rowStride() == 1 && hasSix) {
          VectorStridedMicroKernel.sixAdjacentRows(
              depth,
              a.data(),
              aAt,
              a.columnStride(),
              right,
              bAt,
              b.rowStride(),
              start.data(),
              startAt,
              start.rowStride(),
              c.data(),
              cAt,
              c.rowStride());
          row += 6;
        } else {
          VectorStridedMicroKernel.fourRows(
              left,
              depth,
              a.data(),
              aAt,
              a.rowStride(),
              a.columnStride(),
              right,
              bAt,
              b.rowStride(),
              start.data(),
              startAt,
              start.rowStride(),
              c.data(),
              cAt,
              c.rowStride());
          row += 4;
        }
      }
      panel += pair ? 2 : 1;
    }
  }
}
