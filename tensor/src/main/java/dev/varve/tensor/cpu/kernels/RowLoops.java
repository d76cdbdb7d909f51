package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Hardware.mad;

/**
 * Loops between {@code rows} rows of {@code n} floats and one number for each row. A matrix with a
 * row stride of 0 stands for one row that all share.
 */
public class RowLoops {
  RowLoops() {}

  /** {@code out[r] = Σ a[r, i] b[r, i]}, in an order that depends on {@code n} alone. */
  public void dots(Matrix a, Matrix b, Span out, int rows, int n) {
    out.fill(0, rows);
    addDots(a, b, out, rows, 0, n);
  }

  final void addDots(Matrix a, Matrix b, Span out, int rows, int from, int to) {
    // Columns outermost: rows are often a few floats long.
    for (int i = from; i < to; i++) {
      for (int row = 0; row < rows; row++) {
        out.set(row, mad(a.data()[a.at(row, i)], b.data()[b.at(row, i)], out.get(row)));
      }
    }
  }

  /** {@code out[r] = max x[r, i]}. */
  public void maxima(Span x, Span out, int rows, int n) {
    out.fill(Float.NEGATIVE_INFINITY, rows);
    raiseMaxima(x, out, rows, 0, n);
  }

  final void raiseMaxima(Span x, Span out, int rows, int from, int n) {
    for (int i = from; i < n; i++) {
      for (int row = 0; row < rows; row++) {
        out.set(row, Math.max(out.get(row), x.get(row * n + i)));
      }
    }
  }

  /** {@code out[r, i] = x[r, i] factor[r] + term[r]}; out may be x. */
  public void affine(Span x, Span factor, Span term, Span out, int rows, int n) {
    affineColumns(x, factor, term, out, rows, 0, n);
  }

  final void affineColumns(Span x, Span factor, Span term, Span out, int rows, int from, int n) {
    for (int i = from; i < n; i++) {
      for (int row = 0; row < rows; row++) {
        out.set(row * n + i, mad(x.get(row * n + i), factor.get(row), term.get(row)));
      }
    }
  }
}
