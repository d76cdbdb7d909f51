package dev.varve.tensor.cpu.kernels;

/** Winograd's transforms on whole vectors. */
final class VectorTransforms extends Transforms {
  @Override
  void layer(Stage stage, int m, Stack from, int fromAt, Stack to, int toAt, int rows, int length) {
    if (m == 4) {
      VectorTransformsOfFour.apply(stage, from, fromAt, to, toAt, rows, length);
    } else {
      VectorTransformsOfTwo.apply(stage, from, fromAt, to, toAt, rows, length);
    }
  }
}
