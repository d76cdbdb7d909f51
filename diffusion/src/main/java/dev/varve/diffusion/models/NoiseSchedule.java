package dev.varve.diffusion.models;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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
    return ofSignal(
        levels, time -> StrictMath.pow(StrictMath.cos((time + 0.008) / 1.008 * Math.PI / 2), 2));
  }

  /** ᾱ falls as a logistic curve does from -3 to 3 (Jabri et al., 2023). */
  public static NoiseSchedule sigmoid(int levels) {
    DoubleUnaryOperator logistic = time -> 1 / (1 + StrictMath.exp(3 - 6 * time));
    return ofSignal(levels, time -> logistic.applyAsDouble(1) - logistic.applyAsDouble(time));
  }

  // From a multiple of ᾱ at times from 0 to 1.
  private static NoiseSchedule ofSignal(int levels, DoubleUnaryOperator signal) {
    IntToDoubleFunction at = step -> signal.applyAsDouble((double) step / levels);
    return new NoiseSchedule(
        levels, step -> Math.min(0.999, 1 - at.applyAsDouble(step + 1) / at.applyAsDouble(step)));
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
