package dev.varve.tensor.cpu.kernels;

import java.util.Arrays;

/** The floats of an array from some position on. */
public record Span(float[] data, int offset) {
  /** The span that starts {@code count} floats later. */
  public Span plus(int count) {
    return new Span(data, offset + count);
  }

  /** The float at a position. */
  public float get(int index) {
    return data[offset + index];
  }

  /** Sets the float at a position. */
  public void set(int index, float value) {
    data[offset + index] = value;
  }

  /** Sets the first {@code count} floats to one value. */
  public void fill(float value, int count) {
    Arrays.fill(data, offset, offset + count, value);
  }

  /** Copies the first {@code count} floats. */
  public void copyTo(Span target, int count) {
    System.arraycopy(data, offset, target.data, target.offset, count);
  }

  /** Repeats the first {@code period} floats until there are {@code count}. */
  public void repeat(int period, int count) {
    for (int done = period; done < count; done *= 2) {
      System.arraycopy(data, offset, data, offset + done, Math.min(done, count - done));
    }
  }

  /** This span as rows that start {@code rowStride} floats apart. */
  public Matrix rows(int rowStride) {
    return new Matrix(data, offset, rowStride, 1);
  }

  /** This span as a matrix with any strides. */
  public Matrix matrix(int rowStride, int columnStride) {
    return new Matrix(data, offset, rowStride, columnStride);
  }
}
