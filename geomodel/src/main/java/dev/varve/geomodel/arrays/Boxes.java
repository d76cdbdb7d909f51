package dev.varve.geomodel.arrays;

import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Walks boxes of cells inside row-major arrays of any rank, a row at a time. */
public final class Boxes {
  /** One row of a box: where it starts in the whole array, and in the box alone. */
  @FunctionalInterface
  public interface Row {
    /** Handles {@code length} neighbouring cells. */
    void accept(long inWhole, int inBox, int length);
  }

  private Boxes() {}

  /** Visits the rows of the box of extents {@code size} at {@code corner} in {@code whole}. */
  public static void forRows(int[] whole, int[] corner, int[] size, Row row) {
    int last = size.length - 1;
    int rows = Axes.cells(size) / size[last];
    for (int i = 0; i < rows; i++) {
      long start = corner[last];
      long stride = whole[last];
      for (int axis = last - 1, rest = i; axis >= 0; axis--) {
        start += (corner[axis] + rest % size[axis]) * stride;
        stride *= whole[axis];
        rest /= size[axis];
      }
      row.accept(start, i * size[last], size[last]);
    }
  }

  /** The box of extents {@code size} at {@code corner} of grids {@code [n, cells..., channels]}. */
  public static Tensor slice(Tensor grids, int[] corner, int[] size) {
    Tensor box = grids;
    for (int axis = 0; axis < size.length; axis++) {
      box = box.slice(axis + 1, corner[axis], corner[axis] + size[axis]);
    }
    return box;
  }

  /** The coordinates of the cell at {@code index}. */
  public static int[] coordinates(int[] shape, int index) {
    int[] coordinates = new int[shape.length];
    for (int axis = shape.length - 1, rest = index; axis >= 0; axis--) {
      coordinates[axis] = rest % shape[axis];
      rest /= shape[axis];
    }
    return coordinates;
  }

  /** The index of the cell at {@code coordinates}. */
  public static int index(int[] shape, int[] coordinates) {
    int index = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      index = index * shape[axis] + coordinates[axis];
    }
    return index;
  }

  /** Each extent, rounded up to a multiple of {@code unit}. */
  public static int[] padded(int[] shape, int unit) {
    return padded(shape, cube(shape.length, unit));
  }

  /** Each extent, rounded up to a multiple of its own axis's unit. */
  public static int[] padded(int[] shape, int[] unit) {
    return each(shape, unit, (extent, by) -> (extent + by - 1) / by * by);
  }

  /** The sum along each axis. */
  public static int[] plus(int[] first, int[] second) {
    return each(first, second, Integer::sum);
  }

  /** The difference along each axis. */
  public static int[] minus(int[] first, int[] second) {
    return each(first, second, Math::subtractExact);
  }

  /** The product along each axis. */
  public static int[] times(int[] shape, int[] factors) {
    return each(shape, factors, Math::multiplyExact);
  }

  /** The quotient along each axis, rounded down. */
  public static int[] divided(int[] shape, int[] divisors) {
    return each(shape, divisors, (extent, by) -> extent / by);
  }

  /** The smaller along each axis. */
  public static int[] least(int[] first, int[] second) {
    return each(first, second, Math::min);
  }

  /** An operation on two values along each axis. */
  public static int[] each(int[] first, int[] second, IntBinaryOperator operation) {
    int[] result = new int[first.length];
    Arrays.setAll(result, axis -> operation.applyAsInt(first[axis], second[axis]));
    return result;
  }

  /** Whether coordinates lie in a box that starts at 0. */
  public static boolean contains(int[] shape, int[] coordinates) {
    for (int axis = 0; axis < shape.length; axis++) {
      if (coordinates[axis] < 0 || coordinates[axis] >= shape[axis]) {
        return false;
      }
    }
    return true;
  }

  /** The same extent along so many axes. */
  public static int[] cube(int rank, int extent) {
    int[] shape = new int[rank];
    Arrays.fill(shape, extent);
    return shape;
  }

  /** For each cell, the index of its block; the extents are multiples of the block's. */
  public static int[] blockOfEachCell(int[] shape, int[] block) {
    int[] indices = {0};
    for (int axis = 0; axis < shape.length; axis++) {
      int[] longer = new int[indices.length * shape[axis]];
      for (int outer = 0, cell = 0; outer < indices.length; outer++) {
        for (int at = 0; at < shape[axis]; at++) {
          longer[cell++] = indices[outer] * (shape[axis] / block[axis]) + at / block[axis];
        }
      }
      indices = longer;
    }
    return indices;
  }
}
