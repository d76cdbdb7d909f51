package dev.varve.diffusion;

import dev.varve.tensor.Scope;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Sampling on whole tensors. Each is held in a slot, so that a step's other memory is reused. */
record TensorSteps(Denoiser denoiser, IntFunction<Tensor> noise) implements Sampler.Steps<Slot> {
  Slot start(double sigma) {
    return held(() -> noise.apply(0).multiply((float) sigma));
  }

  @Override
  public Slot denoise(Slot x, double sigma) {
    return held(() -> denoiser.denoise(x.get(), sigma));
  }

  @Override
  public Slot move(Sampler.Move move, int step, Slot x, Slot estimate, Slot previous) {
    return held(
        () -> move.apply(x.get(), estimate.get(), previous.get(), () -> noise.apply(step + 1)));
  }

  @Override
  public void discard(Slot state) {
    state.clear();
  }

  private static Slot held(Supplier<Tensor> work) {
    Scope scope = Scope.open();
    try (scope) {
      return new Slot(work.get());
    }
  }
}
