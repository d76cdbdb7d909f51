package dev.varve.gan.latent;

import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Schedule;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/** A distribution of latents, fitted to data by variational Bayes (Bhavsar et al., section 3). */
public abstract class Posterior extends Layer {
  Posterior() {}

  /** A mixture of so many Gaussians. */
  public static Posterior mixture(int size, int components) {
    return new Mixture(size, components);
  }

  /**
   * About the memory that fitting such a mixture takes, with gradients and the optimizer's state.
   */
  public static double bytesOfMixture(int size, int components) {
    return 32.0 * components * (2.0 * size + Math.pow(Mixture.order(size), 2));
  }

  /** A network that turns standard normal vectors into latents. */
  public static Posterior network(int size) {
    return new InferenceNetwork(size);
  }

  /**
   * Minimizes the Kullback-Leibler divergence from the posterior under a standard normal prior.
   *
   * @param misfit from latents {@code [m, size]} to the data's negative log-likelihoods {@code [m,
   *     1]}
   */
  public final void fit(
      UnaryOperator<Tensor> misfit, int steps, Device device, Runnable afterStep) {
    moveTo(device);
    UnaryOperator<Tensor> energy =
        latents -> misfit.apply(latents).add(latents.square().sum(1).multiply(0.5f));
    Optimizer adam = Optimizer.of(this, Adam.of(rate()).withBetas(0.9, 0.99));
    Objective objective =
        Objective.of(adam, 1, batch -> divergence(energy, batch.stream(), device))
            .withSchedule(Schedule.trapezoid(1, 0.5));
    new Trainer(this, steps, 0, List.of(objective))
        .run(
            () -> {
              afterStep.run();
              return true;
            });
  }

  /** One latent {@code [1, size]}. */
  public abstract Tensor draw(RandomStream stream, Device device);

  abstract double rate();

  /** The mean energy less the entropy, which is the divergence up to a constant. */
  abstract Tensor divergence(UnaryOperator<Tensor> energy, RandomStream stream, Device device);
}
