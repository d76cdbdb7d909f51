package dev.varve.tensor.cpu.kernels;

/**
 * The right side of a product, as panels of one register tile's width that lie {@code panelStride}
 * floats apart. Once packed, each panel is one run of memory, which the prefetcher follows.
 */
public record Panels(Span first, int rowStride, int panelStride) {
  /** The floats that a packed matrix takes. */
  public static int packedSize(int depth, int columns, int width) {
    return depth * ((columns + width - 1) / width * width);
  }

  /** A matrix that is already packed at {@code span}. */
  public static Panels packed(Span span, int depth, int width) {
    return new Panels(span, width, depth * width);
  }

  /** A matrix with a column stride of 1, as it lies. */
  public static Panels inPlace(Matrix matrix, int width) {
    return new Panels(new Span(matrix.data(), matrix.offset()), matrix.rowStride(), width);
  }

  /** Packs {@code matrix} into {@code target}, with zeros after its last column. */
  public static Panels pack(Matrix matrix, int depth, int columns, int width, Span target) {
    // A few rows go to all panels before the next few, so that the source is read in order.
    int rows = matrix.columnStride() == 1 ? 16 : depth;
    for (int row = 0; row < depth; row += rows) {
      int height = Math.min(rows, depth - row);
      for (int column = 0; column < columns; column += width) {
        Span panel = target.plus(column * depth + row * width);
        int count = Math.min(width, columns - column);
        if (count < width) {
          panel.fill(0, height * width);
        }
        if (matrix.rowStride() == 1 && matrix.columnStride() != 1) {
          matrix.from(row, column).transposed().copyTo(panel.matrix(1, width), count, height);
        } else {
          matrix.from(row, column).copyTo(panel.rows(width), height, count);
        }
      }
    }
    return packed(target, depth, width);
  }

  /** The panels from one of them on. */
  public Panels from(int panel) {
    return new Panels(first.plus(panel * panelStride), rowStride, panelStride);
  }
}
