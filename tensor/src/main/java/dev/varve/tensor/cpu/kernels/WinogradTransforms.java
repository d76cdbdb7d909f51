package dev.varve.tensor.cpu.kernels;

import java.util.Map;
import java.util.Objects;

/**
 * The small matrices of Winograd's F(m, 3), which gets m outputs of a three-tap filter from m + 2
 * multiplications: {@code y = Aᵀ ((G w) ⊙ (Bᵀ x))}. Here they are built from the interpolation
 * points, and applied as they are; the vector subclass factors them by hand.
 */
public class WinogradTransforms {
  // F(4, 3) evaluates at 0, ±A, ±B and infinity. These round better than the usual 1 and 2.
  static final float A = 0.625f;
  static final float B = 1.5f;

  /** One of the matrices, and so one step of the algorithm along one axis. */
  public enum Stage {
    /** Bᵀ: from m + 2 inputs to as many points. */
    INPUT,
    /** G: from 3 taps to the points. */
    WEIGHT,
    /** Aᵀ: from the points to m outputs. */
    OUTPUT,
    /** A: from the gradients of m outputs to the points. */
    OUTPUT_GRADIENT,
    /** Gᵀ: from the points to the gradients of 3 taps. */
    WEIGHT_GRADIENT
  }

  private final Map<Stage, float[][]> ofTwo = matrices(0, 1, -1);
  private final Map<Stage, float[][]> ofFour = matrices(0, A, -A, B, -B);

  WinogradTransforms() {}

  /**
   * Multiplies by a stage's matrix, in every row of every layer. Each value of a transform stands
   * for {@code n} neighbouring floats. Both arrays may be the same, at the same place. Up to 15
   * floats past {@code n} may be read and overwritten.
   */
  public final void apply(
      Stage stage,
      int m,
      Array3d from,
      int fromAt,
      Array3d to,
      int toAt,
      int layers,
      int rows,
      int n) {
    for (int layer = 0; layer < layers; layer++) {
      layer(
          stage,
          m,
          from,
          fromAt + layer * from.layerStride(),
          to,
          toAt + layer * to.layerStride(),
          rows,
          n);
    }
  }

  void layer(Stage stage, int m, Array3d from, int fromAt, Array3d to, int toAt, int rows, int n) {
    float[][] matrix = Objects.requireNonNull((m == 4 ? ofFour : ofTwo).get(stage));
    float[] values = new float[matrix[0].length];
    for (int row = 0; row < rows; row++) {
      for (int lane = 0; lane < n; lane++) {
        for (int j = 0; j < values.length; j++) {
          values[j] = from.data()[fromAt + row * from.rowStride() + j * from.step() + lane];
        }
        for (int i = 0; i < matrix.length; i++) {
          float sum = 0;
          for (int j = 0; j < values.length; j++) {
            sum += matrix[i][j] * values[j];
          }
          to.data()[toAt + row * to.rowStride() + i * to.step() + lane] = sum;
        }
      }
    }
  }

  /** The matrix of each stage, by Lagrange interpolation at these and infinity. */
  private static Map<Stage, float[][]> matrices(double... points) {
    int count = points.length + 1;
    float[][] input = new float[count][count];
    float[][] weight = new float[count][3];
    float[][] gradient = new float[count][count - 2];
    for (int i = 0; i < count; i++) {
      double[] polynomial = new double[count];
      polynomial[0] = 1;
      double norm = 1;
      for (int j = 0; j < points.length; j++) {
        if (j != i) {
          for (int power = count - 1; power >= 0; power--) {
            polynomial[power] =
                (power > 0 ? polynomial[power - 1] : 0) - points[j] * polynomial[power];
          }
          norm *= i < points.length ? points[i] - points[j] : 1;
        }
      }
      for (int power = 0; power < count; power++) {
        input[i][power] = (float) polynomial[power];
      }
      powers(weight[i], points, i, norm);
      powers(gradient[i], points, i, 1);
    }
    return Map.ofEntries(
        Map.entry(Stage.INPUT, input),
        Map.entry(Stage.WEIGHT, weight),
        Map.entry(Stage.OUTPUT, transposed(gradient)),
        Map.entry(Stage.OUTPUT_GRADIENT, gradient),
        Map.entry(Stage.WEIGHT_GRADIENT, transposed(weight)));
  }

  private static void powers(float[] row, double[] points, int point, double divisor) {
    if (point == points.length) {
      row[row.length - 1] = 1; // At infinity only the highest power counts.
    } else {
      for (int power = 0; power < row.length; power++) {
        row[power] = (float) (Math.pow(points[point], power) / divisor);
      }
    }
  }

  private static float[][] transposed(float[][] matrix) {
    float[][] result = new float[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j][i] = matrix[i][j];
      }
    }
    return result;
  }
}
