package dev.varve.cuda;

import dev.varve.tensor.spi.View;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spaced matrices, in the form that BLAS takes.
 *
 * @param byColumns whether the elements of a column are neighbours, rather than those of a row
 * @param leading the distance between columns if so, and else between rows
 * @param spacing the distance between matrices: 0 if they are all the same one
 */
record StridedBatch(View view, boolean byColumns, int leading, int spacing) {
  /** A view's last two axes as matrices, or null if its strides have no such form. */
  static @Nullable StridedBatch of(View view) {
    int spacing = 0;
    long count = 1;
    for (int axis = view.rank() - 3; axis >= 0; axis--) {
      if (count == 1 && view.extent(axis) > 1) {
        spacing = view.stride(axis);
      } else if (view.extent(axis) > 1 && view.stride(axis) != spacing * count) {
        return null;
      }
      count *= view.extent(axis);
    }
    int betweenRows = leading(view, -2, -1);
    if (betweenRows > 0) {
      return new StridedBatch(view, false, betweenRows, spacing);
    }
    int betweenColumns = leading(view, -1, -2);
    return betweenColumns > 0 ? new StridedBatch(view, true, betweenColumns, spacing) : null;
  }

  int rows() {
    return view.extent(-2);
  }

  int columns() {
    return view.extent(-1);
  }

  int count() {
    return view.size() / (rows() * columns());
  }

  int rowStride() {
    return byColumns ? 1 : leading;
  }

  int columnStride() {
    return byColumns ? leading : 1;
  }

  // The stride of an axis of extent 1 means nothing, yet BLAS checks it.
  private static int leading(View view, int outer, int inner) {
    int length = view.extent(inner);
    int distance = view.extent(outer) == 1 ? length : view.stride(outer);
    return (length == 1 || view.stride(inner) == 1) && distance >= length ? distance : 0;
  }
}
