package dev.varve.geomodel.conditioning;

import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds an offset for each facies with which simulated patches have the wanted proportions. Trials
 * are slow and noisy, so it takes a few secant steps with one gain for all facies.
 *
 * @param firstGain the offset that the first round tries for each unit of a gap
 * @param limit the largest offset
 */
public record ProportionSearch(int rounds, double firstGain, double limit) {
  /**
   * How a trial missed.
   *
   * @param gaps for each facies, above 0 where there is too little of it
   * @param error the size of all gaps together, or 0 if they are mere chance
   */
  public record Miss(double[] gaps, double error) {}

  /** The offsets of the best trial. The weights say how much each facies' gap tells of the gain. */
  public float[] find(double[] weights, Function<float[], Miss> trial) {
    float[] offsets = new float[weights.length];
    float[] best = offsets.clone();
    double leastError = Double.POSITIVE_INFINITY;
    double gain = firstGain;
    double[] before = null;
    for (int round = 0; round < rounds && leastError > 0; round++) {
      Miss miss = trial.apply(offsets);
      if (miss.error() < leastError) {
        leastError = miss.error();
        best = offsets.clone();
      }
      double[] gaps = miss.gaps();
      if (before != null) {
        double left = dot(weights, gaps, before) / Math.max(1e-12, dot(weights, before, before));
        gain /= Math.max(0.5, 1 - left);
      }
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] = (float) Math.max(-limit, Math.min(limit, offsets[i] + gain * gaps[i]));
      }
      before = gaps;
    }
    return best;
  }

  /** A weighted inner product. */
  public static double dot(double[] weights, double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> weights[i] * a[i] * b[i]).sum();
  }
}
