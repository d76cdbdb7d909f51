package dev.varve.diffusion.models;

import dev.varve.diffusion.Denoiser;
import dev.varve.nn.train.Batch;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * DDPM's diffusion of real values, with DiffSIM's mask conditioning where cells are {@link Known}.
 *
 * @param network gives its prediction for an input and each sample's step
 */
public record GaussianDiffusion(
    BiFunction<Tensor, float[], Tensor> network, NoiseSchedule schedule, Prediction prediction) {
  private static final double DROWNING_SIGMA = 30;

  /**
   * The mean squared error of the prediction, between the known cells.
   *
   * @param weight 1 in the cells that have data, else 0
   */
  public Tensor loss(
      Batch batch, List<RandomStream> streams, Tensor clean, Tensor weight, @Nullable Known known) {
    return loss(
        batch, streams, clean, weight, known, Tensor::square, predicted -> clean.device().full(0));
  }

  /** The same for any cost of an error, plus a further loss of what the network predicts. */
  public Tensor loss(
      Batch batch,
      List<RandomStream> streams,
      Tensor clean,
      Tensor weight,
      @Nullable Known known,
      UnaryOperator<Tensor> cost,
      UnaryOperator<Tensor> further) {
    float[] steps = new float[batch.size()];
    for (int i = 0; i < steps.length; i++) {
      // Still uniform over the steps, but each sample of a batch takes its own share of them.
      double share =
          (batch.first() + i + streams.get(i).split(0).generator().nextDouble()) / batch.total();
      steps[i] = (int) (share * schedule.levels());
    }
    Tensor noise = Noise.normal(Noise.split(streams, 1), clean.device(), clean.shape());
    Tensor x = mix(steps, clean, GaussianDiffusion::signal, noise, sigma -> sigma * signal(sigma));
    Tensor target = mix(steps, clean, prediction::ofClean, noise, prediction::ofNoise);
    Tensor predicted = network.apply(known == null ? x : known.input(x), steps);
    Tensor error = cost.apply(predicted.subtract(target));
    Tensor counted = known == null ? weight : weight.multiply(known.free());
    return error.multiply(counted).mean().add(further.apply(predicted));
  }

  /** The network as a denoiser. */
  public Denoiser denoiser(@Nullable Known known) {
    return (x, sigma) -> imposed(known, estimate(x, sigma, known));
  }

  /**
   * The same for data from -1 to 1, with estimates held in that range. An error in predicted noise
   * grows by σ on its way to the estimate; so where noise drowns all signal, and the right estimate
   * is the data's mean, that is used instead.
   */
  public Denoiser guardedDenoiser(@Nullable Known known, float mean) {
    return (x, sigma) ->
        imposed(
            known,
            sigma > DROWNING_SIGMA
                ? x.device().full(mean, x.shape())
                : estimate(x, sigma, known).clamp(-1, 1));
  }

  private Tensor estimate(Tensor x, double sigma, @Nullable Known known) {
    Tensor scaled = x.multiply((float) signal(sigma));
    Tensor output =
        network.apply(
            known == null ? scaled : known.input(scaled), new float[] {schedule.step(sigma)});
    return Tensor.combine(prediction.toClean(sigma), x, output);
  }

  private static Tensor imposed(@Nullable Known known, Tensor estimate) {
    return known == null ? estimate : known.imposedOn(estimate);
  }

  /** √ᾱ: what turns a sampler's x into the network's. */
  public static double signal(double sigma) {
    return 1 / Math.sqrt(1 + sigma * sigma);
  }

  private Tensor mix(
      float[] steps, Tensor a, DoubleUnaryOperator ofA, Tensor b, DoubleUnaryOperator ofB) {
    return scaled(steps, a, ofA).add(scaled(steps, b, ofB));
  }

  private Tensor scaled(float[] steps, Tensor x, DoubleUnaryOperator ofSigma) {
    float[] factors = new float[steps.length];
    for (int i = 0; i < steps.length; i++) {
      factors[i] = (float) ofSigma.applyAsDouble(schedule.sigma((int) steps[i]));
    }
    return x.multiply(Noise.perSample(factors, x));
  }
}
