package dev.varve.gan.losses;

import dev.varve.tensor.Tensor;
import java.util.stream.IntStream;

/**
 * A differentiable distance transform: {@code -τ log Σ p(j) exp(-|i - j|₁ / τ)} over all cells j.
 * Where p is 0 or 1, it tends with τ to the L1 distance from i to the nearest cell of the class.
 */
final class DistanceTransform {
  private static final float FLOOR = 1e-20f;

  private DistanceTransform() {}

  /** For probabilities {@code [n, cells..., classes]}, each cell's distance to each class. */
  static Tensor toClasses(Tensor probabilities, float temperature) {
    int[] shape = probabilities.shape();
    Tensor sums = probabilities;
    for (int axis = 1; axis < shape.length - 1; axis++) {
      int length = shape[axis];
      int outer = IntStream.of(shape).limit(axis).reduce(1, (a, b) -> a * b);
      float[] decay = new float[length * length];
      for (int i = 0; i < decay.length; i++) {
        float exponent = Math.abs(i / length - i % length) / temperature;
        decay[i] = exponent > 20 ? 0 : (float) StrictMath.exp(-exponent);
      }
      Tensor lines = sums.reshape(outer, length, -1).transpose(1, 2).reshape(-1, length);
      Tensor spread = lines.matmul(sums.device().tensor(decay, length, length));
      sums = spread.reshape(outer, -1, length).transpose(1, 2);
    }
    return sums.reshape(shape).add(FLOOR).log().multiply(-temperature);
  }
}
