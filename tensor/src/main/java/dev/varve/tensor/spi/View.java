package dev.varve.tensor.spi;

import java.util.Arrays;

/**
 * A buffer seen as an N-dimensional array. Its identity is that of a value in a computation, so
 * every method that derives a view makes a new object. Arguments are the caller's to check.
 */
public final class View {
  private final Buffer buffer;
  private final int offset;
  private final int[] shape;
  private final int[] strides;
  private final int size;

  private View(Buffer buffer, int offset, int[] shape, int[] strides) {
    this.buffer = buffer;
    this.offset = offset;
    this.shape = shape;
    this.strides = strides;
    this.size = sizeOf(shape);
  }

  /** The start of a buffer in row-major order. */
  public static View of(Buffer buffer, int... shape) {
    return new View(buffer, 0, shape.clone(), rowMajor(shape));
  }

  /** The number of elements in a shape, which must be one that a tensor can have. */
  public static int sizeOf(int... shape) {
    long size = 1;
    for (int extent : shape) {
      size *= extent;
      if (extent < 1 || size > 2_000_000_000) {
        throw new IllegalArgumentException(
            "a tensor has 1 to 2,000,000,000 elements, so not the shape " + Arrays.toString(shape));
      }
    }
    return (int) size;
  }

  private static int[] rowMajor(int[] shape) {
    int[] strides = new int[shape.length];
    int stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  /** The memory. */
  public Buffer buffer() {
    return buffer;
  }

  /** Where the first element lies in the buffer, in floats. */
  public int offset() {
    return offset;
  }

  /** The number of axes. */
  public int rank() {
    return shape.length;
  }

  /** The number of elements. */
  public int size() {
    return size;
  }

  /** A copy of the extents. */
  public int[] shape() {
    return shape.clone();
  }

  /** The extent of an axis; negative axes count from the end. */
  public int extent(int axis) {
    return shape[axis < 0 ? axis + shape.length : axis];
  }

  /** The distance in floats between neighbours along an axis: 0 where it is broadcast. */
  public int stride(int axis) {
    return strides[axis < 0 ? axis + shape.length : axis];
  }

  /** Whether the elements lie in row-major order without gaps. */
  public boolean isContiguous() {
    int expected = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (shape[axis] != 1 && strides[axis] != expected) {
        return false;
      }
      expected *= shape[axis];
    }
    return true;
  }

  /** The same elements as another value. */
  public View alias() {
    return new View(buffer, offset, shape, strides);
  }

  /** The elements of a contiguous view in another shape. */
  public View reshape(int... newShape) {
    return new View(buffer, offset, newShape.clone(), rowMajor(newShape));
  }

  /** The view whose axis i is this one's axis {@code order[i]}. */
  public View permute(int... order) {
    int[] newShape = new int[order.length];
    int[] newStrides = new int[order.length];
    for (int axis = 0; axis < order.length; axis++) {
      newShape[axis] = shape[order[axis]];
      newStrides[axis] = strides[order[axis]];
    }
    return new View(buffer, offset, newShape, newStrides);
  }

  /** The positions from {@code start}, {@code length} of them, along one axis. */
  public View slice(int axis, int start, int length) {
    int[] newShape = shape.clone();
    newShape[axis] = length;
    return new View(buffer, offset + start * strides[axis], newShape, strides);
  }

  /** Repeats the elements along new leading axes and along axes of extent 1. */
  public View broadcast(int... newShape) {
    int[] newStrides = new int[newShape.length];
    int added = newShape.length - shape.length;
    for (int axis = 0; axis < shape.length; axis++) {
      newStrides[added + axis] = shape[axis] == 1 ? 0 : strides[axis];
    }
    return new View(buffer, offset, newShape.clone(), newStrides);
  }

  @Override
  public String toString() {
    return Arrays.toString(shape);
  }
}
