package dev.varve.tensor.cpu.kernels;

/** The innermost loop of a matrix product. */
public class Tiles {
  Tiles() {}

  /** The number of columns that {@link #strip} computes. */
  public int width() {
    return 4;
  }

  /**
   * Sets {@code rows} by {@link #width} of {@code c} to {@code start + a b}. Only {@code a} may
   * have a column stride; {@code start} may be {@code c}. Each sum runs through k in order, so
   * cutting a product into blocks in any way gives the same bits.
   */
  public void strip(int rows, int depth, Matrix a, Matrix b, Matrix start, Matrix c) {
    float[] right = b.data();
    for (int row = 0; row < rows; row++) {
      int from = start.at(row, 0);
      float sum0 = start.data()[from];
      float sum1 = start.data()[from + 1];
      float sum2 = start.data()[from + 2];
      float sum3 = start.data()[from + 3];
      for (int k = 0; k < depth; k++) {
        float x = a.data()[a.at(row, k)];
        int at = b.at(k, 0);
        sum0 = Hardware.mad(x, right[at], sum0);
        sum1 = Hardware.mad(x, right[at + 1], sum1);
        sum2 = Hardware.mad(x, right[at + 2], sum2);
        sum3 = Hardware.mad(x, right[at + 3], sum3);
      }
      int to = c.at(row, 0);
      c.data()[to] = sum0;
      c.data()[to + 1] = sum1;
      c.data()[to + 2] = sum2;
      c.data()[to + 3] = sum3;
    }
  }
}
