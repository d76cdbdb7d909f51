package dev.varve.diffusion;

import dev.varve.tensor.Tensor;

/**
 * Estimates clean data from {@code x = clean + sigma * noise}. Every diffusion model is put in this
 * form, whatever its network predicts, so that any {@link Sampler} works with any model.
 */
@FunctionalInterface
public interface Denoiser {
  /** The expected clean data, given {@code x}. */
  Tensor denoise(Tensor x, double sigma);
}
