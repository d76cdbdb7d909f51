package dev.varve.diffusion.models;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The noise at each step, counted from 0, of a variance-preserving diffusion {@code x = √ᾱ clean +
 * √(1 - ᾱ) noise}. It is kept as {@code σ = √((1 - ᾱ) / ᾱ)}, which is what samplers take.
 */
public final class NoiseSchedule {
  private final double[] sigmas;

  private NoiseSchedule(int levels, IntToDoubleFunction beta) {
    sigmas = new double[levels];
    double signal = 1;
    for (int step = 0; step < levels; step++) {
      signal *= 1 - beta.applyAsDouble(step);
      sigmas[step] = Math.sqrt((1 - signal) / signal);
    }
  }

  /** β rises evenly from 0.0001 to 0.02, whatever the number of levels (Ho et al., 2020). */
  public static NoiseSchedule linear(int levels) {
    return new NoiseSchedule(levels, step -> 1e-4 + (0.02 - 1e-4) * step / (levels - 1));
  }

  /** ᾱ falls as a squared cosine (Nichol and Dhariwal, 2021). */
  public static NoiseSchedule cosine(int levels) {
    IntToDoubleFunction signal =
        step ->
            StrictMath.pow(
                StrictMath.cos(((double) step / levels + 0.008) / 1.008 * Math.PI / 2), 2);
    return new NoiseSchedule(
        levels,
        step -> Math.min(0.999, 1 - signal.applyAsDouble(step + 1) / signal.applyAsDouble(step)));
  }

  /** The number of steps. */
  public int levels() {
    return sigmas.length;
  }

  /** The noise level of a step. */
  public double sigma(int step) {
    return sigmas[step];
  }

  /** The first step with at least this much noise. */
  public int step(double sigma) {
    int found = Arrays.binarySearch(sigmas, sigma);
    return found >= 0 ? found : Math.min(sigmas.length - 1, -found - 1);
  }

  /** The levels for sampling in so many evenly spaced steps, from the last. */
  public double[] sigmas(int steps) {
    return IntStream.range(0, steps)
        .mapToDouble(i -> sigmas[levels() - 1 - (int) ((long) i * levels() / steps)])
        .toArray();
  }

  /** Every {@code skip}-th level, from the last. */
  public double[] skipping(int skip) {
    return IntStream.iterate(levels() - 1, step -> step >= 0, step -> step - skip)
        .mapToDouble(this::sigma)
        .toArray();
  }
}
