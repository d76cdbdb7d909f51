package dev.varve.diffusion;

import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** A way from pure noise to a sample, down a falling list of noise levels. */
@FunctionalInterface
public interface Sampler {
  /** The next x as a weighted sum: of x, its clean estimate, the estimate before, and new noise. */
  record Move(double x, double estimate, double previous, double noise) {
    /** The sum. The noise is drawn only if it counts. */
    public Tensor apply(Tensor state, Tensor clean, Tensor cleanBefore, Supplier<Tensor> fresh) {
      float[] weights = {(float) x, (float) estimate, (float) previous, (float) noise};
      return Tensor.combine(weights, state, clean, cleanBefore, noise == 0 ? state : fresh.get());
    }
  }

  /** What sampling does to a state of type G: a whole tensor, or a grid that is kept in pieces. */
  interface Steps<G> {
    /** The estimate of the clean data. */
    G denoise(G x, double sigma);

    /** The next x, by {@link Move#apply}. */
    G move(Move move, int step, G x, G estimate, G previous);

    /** Says that a state is no longer needed. It may be said twice. */
    void discard(G state);
  }

  /** The move from {@code sigmas[step]} to the next level. */
  Move move(double[] sigmas, int step);

  /**
   * DDIM (Song et al., 2021). An {@code eta} of 0 is deterministic; 1, over all of a model's
   * levels, is DDPM's ancestral sampling (Ho et al., 2020) with the posterior's variance.
   */
  static Sampler ddim(double eta) {
    return (sigmas, step) -> {
      double ratio = sigmas[step + 1] / sigmas[step];
      double renewed = eta * eta * (1 - ratio * ratio);
      double kept = ratio * Math.sqrt(1 - renewed);
      return new Move(kept, 1 - kept, 0, sigmas[step + 1] * Math.sqrt(renewed));
    };
  }

  /**
   * DPM-Solver++(2M) (Lu et al., 2022): deterministic at an {@code eta} of 0, stochastic at 1. More
   * renews the noise faster than the level falls, which gives later steps the chance to mend
   * earlier ones.
   */
  static Sampler dpmSolver(double eta) {
    return (sigmas, step) -> {
      double ratio = sigmas[step + 1] / sigmas[step];
      double kept = StrictMath.pow(ratio, 1 + eta);
      double ahead =
          step == 0
              ? 0
              : StrictMath.log(ratio) / StrictMath.log(sigmas[step] / sigmas[step - 1]) / 2;
      double noise = sigmas[step + 1] * Math.sqrt(1 - StrictMath.pow(ratio, 2 * eta));
      return new Move(kept, (1 - kept) * (1 + ahead), -(1 - kept) * ahead, noise);
    };
  }

  /**
   * The sampling loop: denoises at the first {@code count} levels. Returns x at the next level, or
   * the last estimate if there is none.
   */
  default <G> G run(Steps<G> steps, G start, double[] sigmas, int count) {
    G x = start;
    G previous = start;
    for (int step = 0; step < count; step++) {
      G estimate = steps.denoise(x, sigmas[step]);
      boolean isLast = step + 1 == sigmas.length;
      G next = isLast ? estimate : steps.move(move(sigmas, step), step, x, estimate, previous);
      steps.discard(x);
      steps.discard(previous);
      x = next;
      previous = estimate;
    }
    if (count < sigmas.length) {
      steps.discard(previous);
    }
    return x;
  }

  /**
   * The loop on whole tensors, from noise down through every level.
   *
   * @param noise standard normal numbers: the start for 0, and for i those of the move to level i
   */
  default Tensor sample(Denoiser denoiser, double[] sigmas, IntFunction<Tensor> noise) {
    TensorSteps steps = new TensorSteps(denoiser, noise);
    Slot last = run(steps, steps.start(sigmas[0]), sigmas, sigmas.length);
    Tensor sample = last.get();
    last.clear();
    return sample;
  }
}
