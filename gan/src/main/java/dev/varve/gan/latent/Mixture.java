package dev.varve.gan.latent;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;

/**
 * A Gaussian mixture whose components start far apart, and so find several modes. Their weights are
 * equal, since fitted ones would all go to the component that is best by a few nats.
 */
final class Mixture extends Posterior {
  private static final float FIRST_LOG_DEVIATION = -1.5f;
  // One sample a step cannot fit a larger covariance matrix, so longer latents get a diagonal one.
  private static final int LONGEST_WITH_COVARIANCES = 256;
  // The norm of a row of the factor moves this much more slowly than a mean does.
  private static final double FACTOR_RATE = 0.4;

  private final Slot means;
  private final Slot logDeviations;
  // The Cholesky factors but for their diagonals, once multiplied by the triangle.
  private final Slot factors;
  private final int order;

  Mixture(int size, int components) {
    Device cpu = Device.cpu();
    order = order(size);
    means = parameter("means", RandomStream.of(0).split(-1).normal(cpu, components, size));
    logDeviations = parameter("deviations", cpu.full(FIRST_LOG_DEVIATION, components, size));
    factors = parameter("factors", cpu.full(0, components, order, order));
  }

  /** The rows of each component's Cholesky factor; 1 stands for a diagonal one. */
  static int order(int size) {
    return size <= LONGEST_WITH_COVARIANCES ? size : 1;
  }

  @Override
  public Tensor draw(RandomStream stream, Device device) {
    int chosen = stream.split(0).generator().nextInt(means.get().size(0));
    return fromEach(chosen, chosen + 1, stream.split(1), device);
  }

  @Override
  double rate() {
    return 0.15;
  }

  // For Gaussians far apart, the entropy is the mean of their own plus a constant (Furuya et al.).
  @Override
  Tensor divergence(UnaryOperator<Tensor> energy, RandomStream stream, Device device) {
    Tensor latents = fromEach(0, means.get().size(0), stream, device);
    return energy.apply(latents).subtract(logDeviations.get().sum(1)).mean();
  }

  private Tensor fromEach(int first, int end, RandomStream stream, Device device) {
    Tensor centres = means.get().slice(0, first, end);
    Tensor noise = stream.normal(device, centres.shape());
    Tensor latents = noise.multiply(logDeviations.get().slice(0, first, end).exp()).add(centres);
    if (order == 1) {
      return latents;
    }
    Tensor factor = factors.get().slice(0, first, end).multiply(triangle(device));
    return latents.add(noise.reshape(-1, 1, order).matmul(factor).reshape(noise.shape()));
  }

  private Tensor triangle(Device device) {
    float[] values = new float[order * order];
    for (int i = 0; i < values.length; i++) {
      values[i] = i / order < i % order ? (float) (FACTOR_RATE / Math.sqrt(order)) : 0;
    }
    return device.tensor(values, order, order);
  }
}
