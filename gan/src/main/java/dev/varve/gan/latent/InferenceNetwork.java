package dev.varve.gan.latent;

import dev.varve.nn.Initializer;
import dev.varve.nn.Linear;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;

/** An MLP with SELU (Chan and Elsheikh, 2019), and a gated skip connection from its input. */
final class InferenceNetwork extends Posterior {
  private static final int HIDDEN = 256;
  private static final int SAMPLES = 16;
  private static final float SELU_SCALE = 1.0507f;
  private static final float SELU_ALPHA = 1.6733f;

  private final int size;
  private final Linear first;
  private final Linear second;
  private final Linear last;

  InferenceNetwork(int size) {
    this.size = size;
    Initializer random = Initializer.uniform(0);
    first = child("first", new Linear(size, HIDDEN, random));
    second = child("second", new Linear(HIDDEN, HIDDEN, random));
    last = child("last", new Linear(HIDDEN, 2 * size, Initializer.zeros()));
  }

  @Override
  public Tensor draw(RandomStream stream, Device device) {
    return forward(stream.normal(device, 1, size));
  }

  @Override
  double rate() {
    return 0.003;
  }

  @Override
  Tensor divergence(UnaryOperator<Tensor> energy, RandomStream stream, Device device) {
    Tensor latents = forward(stream.normal(device, SAMPLES, size));
    return energy.apply(latents).mean().subtract(Entropies.ofSamples(latents));
  }

  private Tensor forward(Tensor noise) {
    Tensor both = last.forward(selu(second.forward(selu(first.forward(noise)))));
    return noise.multiply(both.slice(1, 0, size).sigmoid()).add(both.slice(1, size, 2 * size));
  }

  private static Tensor selu(Tensor x) {
    Tensor positive = x.relu();
    Tensor negative = x.subtract(positive).exp().add(-1).multiply(SELU_ALPHA);
    return negative.add(positive).multiply(SELU_SCALE);
  }
}
