package dev.varve.geomodel.methods.compact;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a bias for each facies' logit with which simulated patches have the proportions of training
 * patches. An imperfect denoiser loses a little of each thin or rare facies at every step, and the
 * loss feeds on itself; SNESIM's servo system answers the same drift.
 */
final class Calibration {
  private static final int ROUNDS = 4;
  // The share of the full correction that the first round tries; the feedback multiplies it.
  private static final double FIRST_GAIN = 0.25;
  private static final double LARGEST_BIAS = 1;
  // Keeps a facies that is almost absent from steering the others.
  private static final double SLACK = 0.005;

  private Calibration() {}

  /**
   * The biases, in the order of the facies.
   *
   * @param tolerance the error in a share that is mere chance, and ends the search
   * @param simulated the share of each facies in the realizations that some biases give
   */
  static float[] find(double[] wanted, double tolerance, Function<float[], double[]> simulated) {
    float[] biases = new float[wanted.length];
    float[] best = biases.clone();
    double leastError = Double.POSITIVE_INFINITY;
    double gain = FIRST_GAIN;
    double[] before = null;
    for (int round = 0; round < ROUNDS; round++) {
      double[] shares = simulated.apply(biases);
      if (IntStream.range(0, wanted.length)
          .allMatch(i -> Math.abs(shares[i] - wanted[i]) < tolerance)) {
        return biases;
      }
      double[] gaps = new double[wanted.length];
      Arrays.setAll(gaps, i -> StrictMath.log((wanted[i] + SLACK) / (shares[i] + SLACK)));
      if (before != null) {
        double closed =
            1 - dot(wanted, gaps, before) / Math.max(1e-12, dot(wanted, before, before));
        gain /= Math.max(0.5, closed);
      }
      double error = dot(wanted, gaps, gaps);
      if (error < leastError) {
        leastError = error;
        best = biases.clone();
      }
      for (int i = 0; i < biases.length; i++) {
        biases[i] =
            (float) Math.max(-LARGEST_BIAS, Math.min(LARGEST_BIAS, biases[i] + gain * gaps[i]));
      }
      before = gaps;
    }
    return best;
  }

  private static double dot(double[] weights, double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> weights[i] * a[i] * b[i]).sum();
  }
}
