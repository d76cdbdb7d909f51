package dev.varve.tensor.cpu.kernels;

/** The GEMM micro-kernel: computes a matrix product one register tile at a time. */
public class MicroKernel {
  /** Blocks of a multiple of so many rows run wholly on the fastest tiles. */
  public static final int ROWS = 12;

  private final int width;

  MicroKernel() {
    this(4);
  }

  MicroKernel(int width) {
    this.width = width;
  }

  /** Products of one size whose operands each lie so many floats after those of the one before. */
  public record Series(int count, int a, int b, int start, int c) {
    /** A single product. */
    public static final Series ONE = new Series(1, 0, 0, 0, 0);
  }

  /** The number of columns in a panel. */
  public final int width() {
    return width;
  }

  /** Packs {@code matrix} into {@code target}, with zeros after its last column. */
  public final Panels pack(Matrix matrix, int depth, int columns, Span target) {
    // A few rows go to all panels before the next few, so that the source is read in order.
    int rows = matrix.columnStride() == 1 ? 16 : depth;
    for (int row = 0; row < depth; row += rows) {
      int height = Math.min(rows, depth - row);
      for (int column = 0; column < columns; column += width) {
        Span panel = target.plus(column * depth + row * width);
        packPanel(matrix.from(row, column), height, Math.min(width, columns - column), panel);
      }
    }
    return Panels.packed(target, depth, width);
  }

  void packPanel(Matrix matrix, int rows, int columns, Span panel) {
    if (columns < width) {
      panel.fill(0, rows * width);
    }
    if (matrix.rowStride() == 1 && matrix.columnStride() != 1) {
      matrix.transposed().copyTo(panel.matrix(1, width), columns, rows);
    } else {
      matrix.copyTo(panel.rows(width), rows, columns);
    }
  }

  /**
   * Sets {@code rows} by {@code columns} of {@code c} to {@code start + a b}, for each product of a
   * series, and may fill the rest of the last panel. Only {@code a} may have a column stride;
   * {@code start} may be {@code c}. Each sum runs through k in order, so cutting a product into
   * blocks in any way gives the same bits.
   */
  public final void multiply(
      Series series, int rows, int columns, int depth, Matrix a, Panels b, Matrix start, Matrix c) {

    for (int i = 0; i < series.count(); i++) {
      product(
          rows,
          columns,
          depth,
          a,
          i * series.a(),
          b,
          i * series.b(),
          start,
          i * series.start(),
          c,
          i * series.c());
    }
  }

  // Each operand comes with a shift, since allocating new matrices here would pollute the cache.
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
    for (int tile = 0; tile < rows * ((columns + width - 1) / width); tile++) {
      int row = tile % rows;
      int panel = tile / rows;
      int from = start.at(row, panel * width) + startShift;
      float sum0 = start.data()[from];
      float sum1 = start.data()[from + 1];
      float sum2 = start.data()[from + 2];
      float sum3 = start.data()[from + 3];
      for (int k = 0; k < depth; k++) {
        float x = a.data()[a.at(row, k) + aShift];
        int at = b.first().offset() + bShift + panel * b.panelStride() + k * b.rowStride();
        sum0 = Hardware.mad(x, right[at], sum0);
        sum1 = Hardware.mad(x, right[at + 1], sum1);
        sum2 = Hardware.mad(x, right[at + 2], sum2);
        sum3 = Hardware.mad(x, right[at + 3], sum3);
      }
      int to = c.at(row, panel * width) + cShift;
      c.data()[to] = sum0;
      c.data()[to + 1] = sum1;
      c.data()[to + 2] = sum2;
      c.data()[to + 3] = sum3;
    }
  }
}
