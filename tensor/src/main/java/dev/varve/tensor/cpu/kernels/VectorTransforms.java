package dev.varve.tensor.cpu.kernels;

/** Winograd's transforms on whole vectors. */
final class VectorTransforms extends Transforms {
  @Override
  public void apply(Stage stage, int m, Matrix from, Matrix to, int rows, int length) {
    if (m == 4) {
      VectorTransformsOfFour.apply(stage, from, to, rows, length);
    } else {
      VectorTransformsOfTwo.apply(stage, from, to, rows, length);
    }
  }
}
