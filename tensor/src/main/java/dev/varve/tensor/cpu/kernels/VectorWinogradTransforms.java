package dev.varve.tensor.cpu.kernels;

import dev.varve.tensor.cpu.kernels.WinogradTransforms.Stage;

/** Winograd's transforms on whole vectors. */
final class VectorWinogradTransforms extends WinogradTransforms {
  @Override
  void layer(Stage stage, int m, Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    if (m == 4) {
      VectorWinogradF4.apply(stage, from, fromAt, to, toAt, rows, n);
    } else {
      VectorWinogradF2.apply(stage, from, fromAt, to, toAt, rows, n);
    }
  }
}
