package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.Span;

/**
 * The right side of a product, as panels of one register tile's width that lie {@code panelStride}
 * floats apart. Once packed, each panel is one run of memory, which the prefetcher follows.
 */
record Panels(Span first, int rowStride, int panelStride) {
  /** The floats that a packed matrix takes. */
  static int packedSize(int depth, int columns, int width) {
    return depth * Sizes.roundUp(columns, width);
  }

  /** A matrix that is already packed at {@code span}. */
  static Panels packed(Span span, int depth, int width) {
    return new Panels(span, width, depth * width);
  }

  /** A matrix with a column stride of 1, as it lies. */
  static Panels inPlace(Matrix matrix, int width) {
    return new Panels(new Span(matrix.data(), matrix.offset()), matrix.rowStride(), width);
  }

  /** Packs {@code matrix} into {@code target}, with zeros after its last column. */
  static Panels pack(Matrix matrix, int depth, int columns, int width, Span target) {
    for (int column = 0; column < columns; column += width) {
      Span panel = target.plus(column * depth);
      int count = Math.min(width, columns - column);
      if (count < width) {
        panel.fill(0, depth * width);
      }
      if (matrix.rowStride() == 1 && matrix.columnStride() != 1) {
        matrix.from(0, column).transposed().copyTo(panel.matrix(1, width), count, depth);
      } else {
        matrix.from(0, column).copyTo(panel.rows(width), depth, count);
      }
    }
    return packed(target, depth, width);
  }

  Matrix panel(int index) {
    return first.plus(index * panelStride).rows(rowStride);
  }
}
