package dev.varve.gan.latent;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;

/** A Gaussian mixture whose components start far apart, and so find several modes. */
final class Mixture extends Posterior {
  private static final float FIRST_LOG_DEVIATION = -1.5f;

  private final Slot means;
  private final Slot logDeviations;
  private final Slot logits;

  Mixture(int size, int components) {
    means = parameter("means", RandomStream.of(0).split(-1).normal(Device.cpu(), components, size));
    logDeviations =
        parameter("deviations", Device.cpu().full(FIRST_LOG_DEVIATION, components, size));
    logits = parameter("logits", Device.cpu().full(0, components));
  }

  @Override
  public Tensor draw(RandomStream stream, Device device) {
    float[] weights = logits().softmax(0).toArray();
    int chosen = 0;
    double left = stream.split(0).generator().nextDouble();
    while (chosen < weights.length - 1 && left > weights[chosen]) {
      left -= weights[chosen++];
    }
    return fromEach(stream.split(1), device).slice(0, chosen, chosen + 1);
  }

  @Override
  double rate() {
    return 0.15;
  }

  @Override
  Tensor divergence(UnaryOperator<Tensor> energy, RandomStream stream, Device device) {
    Tensor energies = energy.apply(fromEach(stream, device)).reshape(-1);
    Tensor meanEnergy = energies.multiply(logits().softmax(0)).sum();
    return meanEnergy.subtract(Entropies.ofMixture(logits(), logDeviations.get()));
  }

  // The weights move slowly, or the component that is first to fit would starve the others.
  private Tensor logits() {
    return logits.get().multiply(0.6f);
  }

  private Tensor fromEach(RandomStream stream, Device device) {
    Tensor centres = means.get();
    return stream.normal(device, centres.shape()).multiply(logDeviations.get().exp()).add(centres);
  }
}
