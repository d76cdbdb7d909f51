package dev.varve.diffusion;

import dev.varve.tensor.Scope;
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
   * Calls the denoiser once at each level, and returns its last estimate.
   *
   * @param noise standard normal numbers: the start for 0, and for i those of the move to level i
   */
  default Tensor sample(Denoiser denoiser, double[] sigmas, IntFunction<Tensor> noise) {
    try (Scope scope = Scope.open()) {
      Slot x = new Slot(noise.apply(0).multiply((float) sigmas[0]));
      Slot previous = new Slot(x.get());
      for (int i = 0; i < sigmas.length - 1; i++) {
        int step = i;
        Scope.run(
            () -> {
              Tensor estimate = Scope.compute(() -> denoiser.denoise(x.get(), sigmas[step]));
              x.set(
                  move(sigmas, step)
                      .apply(x.get(), estimate, previous.get(), () -> noise.apply(step + 1)));
              previous.set(estimate);
            });
      }
      previous.clear();
      Tensor last = x.get();
      x.clear();
      return scope.keep(denoiser.denoise(last, sigmas[sigmas.length - 1]));
    }
  }
}
