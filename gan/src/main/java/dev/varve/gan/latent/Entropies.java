package dev.varve.gan.latent;

import dev.varve.tensor.Tensor;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A differentiable estimate of entropy, in nats. */
final class Entropies {
  private Entropies() {}

  /** Kozachenko and Leonenko's, from samples {@code [m, d]} and each one's √m-th neighbour. */
  static Tensor ofSamples(Tensor samples) {
    int count = samples.size(0);
    int size = samples.size(1);
    int rank = (int) Math.sqrt(count);
    float[] products = samples.detach().matmul(samples.detach().transpose(0, 1)).toArray();
    float[] differences = new float[count * count];
    for (int i = 0; i < count; i++) {
      int row = i * count;
      Comparator<Integer> byDistance =
          Comparator.comparingDouble(j -> products[j * count + j] - 2.0 * products[row + j]);
      int neighbour = IntStream.range(0, count).boxed().sorted(byDistance).toList().get(rank);
      differences[row + i] += 1;
      differences[row + neighbour] -= 1;
    }
    Tensor squares =
        samples.device().tensor(differences, count, count).matmul(samples).square().sum(1);
    // The digamma function's rise from the rank to the count.
    double digammas = IntStream.range(rank, count).mapToDouble(j -> 1.0 / j).sum();
    Tensor meanLog = squares.add(1e-12f).log().mean();
    return meanLog.multiply(size / 2f).add((float) (digammas + logUnitBall(size)));
  }

  private static double logUnitBall(int size) {
    double log = size % 2 * Math.log(2);
    for (int d = size; d > 1; d -= 2) {
      log += Math.log(2 * Math.PI / d);
    }
    return log;
  }
}
