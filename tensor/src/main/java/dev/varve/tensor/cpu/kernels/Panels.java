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

  /** The panels from one of them on. */
  public Panels from(int panel) {
    return new Panels(first.plus(panel * panelStride), rowStride, panelStride);
  }
}
