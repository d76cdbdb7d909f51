package dev.varve.tensor.cpu.kernels;

import java.util.Arrays;

/** The floats of an array as rows and columns. A stride of 0 repeats a row or column. */
public record Matrix(float[] data, int offset, int rowStride, int columnStride) {
  /** Where an element lies in the array. */
  public int at(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  /** The matrix whose first element is this one's at the given place. */
  public Matrix from(int row, int column) {
    return new Matrix(data, at(row, column), rowStride, columnStride);
  }

  /** The same floats with rows and columns swapped. */
  public Matrix transposed() {
    return new Matrix(data, offset, columnStride, rowStride);
  }

  /** Copies a block of this matrix to the start of {@code target}. */
  public void copyTo(Matrix target, int rows, int columns) {
    if (columns < 8 && rows > columns) {
      // Short loops cost more to enter than to run, so let the long side be the inner one.
      transposed().copyRows(target.transposed(), columns, rows);
    } else {
      copyRows(target, rows, columns);
    }
  }

  private void copyRows(Matrix target, int rows, int columns) {
    float[] out = target.data;
    int step = target.columnStride;
    for (int row = 0; row < rows; row++) {
      int from = at(row, 0);
      int to = target.at(row, 0);
      if (step == 1 && columnStride == 1) {
        System.arraycopy(data, from, out, to, columns);
      } else if (step == 1 && columnStride == 0) {
        Arrays.fill(out, to, to + columns, data[from]);
      } else {
        for (int column = 0; column < columns; column++, from += columnStride, to += step) {
          out[to] = data[from];
        }
      }
    }
  }
}
