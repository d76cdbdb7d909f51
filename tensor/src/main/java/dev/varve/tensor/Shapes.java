package dev.varve.tensor;

import java.util.Arrays;

/** Shape arithmetic, with errors that name the operation and the shapes. */
final class Shapes {
  private Shapes() {}

  static IllegalArgumentException mismatch(String operation, int[] a, int[] b, String rule) {
    return new IllegalArgumentException(
        "%s: the shapes %s and %s do not fit; %s"
            .formatted(operation, Arrays.toString(a), Arrays.toString(b), rule));
  }

  /** An axis from 0, where negative ones count from the end. */
  static int axis(String operation, int[] shape, int axis) {
    if (axis < -shape.length || axis >= shape.length) {
      throw new IllegalArgumentException(
          operation + ": the shape " + Arrays.toString(shape) + " has no axis " + axis);
    }
    return axis < 0 ? axis + shape.length : axis;
  }

  /** The shape that both broadcast to, leaving the last {@code ignored} axes out. */
  static int[] broadcast(String operation, int[] a, int[] b, int ignored) {
    int[] result = new int[Math.max(a.length, b.length) - ignored];
    for (int back = 1; back <= result.length; back++) {
      int first = a.length - ignored < back ? 1 : a[a.length - ignored - back];
      int second = b.length - ignored < back ? 1 : b[b.length - ignored - back];
      if (first != second && first != 1 && second != 1) {
        throw mismatch(operation, a, b, "counted from the end, extents must be equal or 1");
      }
      result[result.length - back] = Math.max(first, second);
    }
    return result;
  }

  static int[] with(int[] shape, int axis, int extent) {
    int[] result = shape.clone();
    result[axis] = extent;
    return result;
  }

  static int[] append(int[] shape, int... extents) {
    int[] result = Arrays.copyOf(shape, shape.length + extents.length);
    System.arraycopy(extents, 0, result, shape.length, extents.length);
    return result;
  }

  static int product(int[] shape, int from, int to) {
    int product = 1;
    for (int axis = from; axis < to; axis++) {
      product *= shape[axis];
    }
    return product;
  }
}
