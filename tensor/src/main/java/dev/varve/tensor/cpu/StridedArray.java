package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Matrix;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.View;

/**
 * A view's elements in row-major order, whatever its strides. This is the only code that follows
 * strides for elementwise work: every other loop sees flat spans.
 */
final class StridedArray {
  private final Span first;
  // Innermost axis first, with neighbours merged where their strides allow.
  private final int[] extents;
  private final int[] strides;
  private final int rank;

  StridedArray(View view) {
    first = CpuBuffer.spanOf(view);
    extents = new int[view.rank() + 2];
    strides = new int[view.rank() + 2];
    int count = 0;
    for (int axis = view.rank() - 1; axis >= 0; axis--) {
      if (count > 0 && view.stride(axis) == strides[count - 1] * extents[count - 1]) {
        extents[count - 1] *= view.extent(axis);
      } else if (view.extent(axis) > 1) {
        extents[count] = view.extent(axis);
        strides[count++] = view.stride(axis);
      }
    }
    for (; count < 2; count++) {
      extents[count] = 1;
      strides[count] = 1;
    }
    rank = count;
  }

  boolean isFlat() {
    return strides[0] == 1 && extents[1] == 1;
  }

  /** The elements from position {@code from}: in place if they are flat, else in {@code spare}. */
  Span read(int from, int count, Span spare) {
    if (isFlat()) {
      return first.plus(from);
    }
    gather(from, count, spare);
    return spare;
  }

  void gather(int from, int count, Span target) {
    move(from, count, target, true);
  }

  void scatter(int from, int count, Span source) {
    move(from, count, source, false);
  }

  private void move(int from, int count, Span flat, boolean gather) {
    int width = extents[0];
    for (int done = 0; done < count; ) {
      int column = (from + done) % width;
      int rest = (from + done) / width;
      int columns = Math.min(width - column, count - done);
      int rows =
          columns < width ? 1 : Math.min(extents[1] - rest % extents[1], (count - done) / width);
      int offset = column * strides[0];
      for (int axis = 1; axis < rank; axis++) {
        offset += rest % extents[axis] * strides[axis];
        rest /= extents[axis];
      }
      Matrix strided = first.plus(offset).matrix(strides[1], strides[0]);
      Matrix dense = flat.plus(done).rows(width);
      if (gather) {
        strided.copyTo(dense, rows, columns);
      } else {
        dense.copyTo(strided, rows, columns);
      }
      done += rows * columns;
    }
  }
}
