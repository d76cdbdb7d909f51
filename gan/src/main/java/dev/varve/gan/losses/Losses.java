package dev.varve.gan.losses;

import dev.varve.autograd.Tape;
import dev.varve.autograd.composed.Ops;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;

/** The losses of adversarial training. Each is a mean over a batch, unless it says otherwise. */
public final class Losses {
  private Losses() {}

  /** The cross-entropy of a discriminator's logits, for samples that are all real or all fake. */
  public static Tensor logistic(Tensor logits, boolean real) {
    return Ops.softplus(real ? logits.negate() : logits).mean();
  }

  /**
   * Each sample's {@code (|∇ critic| - 1)²} at its point (Gulrajani et al., 2017). An open tape
   * differentiates it by the critic's weights.
   */
  public static Tensor gradientPenalties(UnaryOperator<Tensor> critic, Tensor points) {
    Tensor at = points.detach();
    try (Tape tape = Tape.watch(at)) {
      return norms(tape.gradients(critic.apply(at).sum()).get(0)).add(-1).square();
    }
  }

  /** Each sample's Euclidean norm, {@code [n, 1]}, with a gradient at zero too. */
  public static Tensor norms(Tensor samples) {
    return samples.square().reshape(samples.size(0), -1).sum(1).add(1e-8f).sqrt();
  }

  /** Each sample's {@code -Σ log softmax(logits)} over the ones of targets, {@code [n, 1]}. */
  public static Tensor crossEntropies(Tensor logits, Tensor targets) {
    return logits.logSoftmax(-1).multiply(targets).reshape(logits.size(0), -1).sum(1).negate();
  }

  /** The batch's mean of each sample's cross-entropy per target, which is 0 without targets. */
  public static Tensor meanCrossEntropy(Tensor logits, Tensor targets) {
    Tensor counts = targets.reshape(targets.size(0), -1).sum(1).maximum(targets.device().full(1));
    return crossEntropies(logits, targets).divide(counts).mean();
  }

  /**
   * Each sample's summed distances from the targets to their classes, {@code [n, 1]}. A soft
   * distance is negative inside a body, and counts as {@code least} at the lowest.
   */
  public static Tensor distances(
      Tensor probabilities, Tensor targets, float temperature, float least) {
    Tensor toClasses =
        DistanceTransform.toClasses(probabilities, temperature)
            .maximum(targets.device().full(least));
    return toClasses.multiply(targets).reshape(probabilities.size(0), -1).sum(1);
  }

  /** The mode-seeking loss (Mao et al., 2019): the latents' distance over their results'. */
  public static Tensor modeSeeking(
      Tensor latent, Tensor otherLatent, Tensor result, Tensor otherResult) {
    return meanDistance(latent, otherLatent).divide(meanDistance(result, otherResult).add(1e-5f));
  }

  private static Tensor meanDistance(Tensor a, Tensor b) {
    return Ops.abs(a.subtract(b)).mean();
  }
}
