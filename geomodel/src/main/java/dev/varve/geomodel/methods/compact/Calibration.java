package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.conditioning.ProportionSearch;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a bias for each facies' logit with which simulated patches have the wanted proportions. An
 * imperfect denoiser loses a little of each thin or rare facies at every step, and the loss feeds
 * on itself; SNESIM's servo system answers the same drift.
 */
final class Calibration {
  // The first round tries a share of the full correction; the feedback multiplies it.
  private static final ProportionSearch SEARCH = new ProportionSearch(4, 0.25, 1);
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
    return SEARCH.find(
        wanted,
        biases -> {
          double[] shares = simulated.apply(biases);
          double[] gaps = new double[wanted.length];
          Arrays.setAll(gaps, i -> StrictMath.log((wanted[i] + SLACK) / (shares[i] + SLACK)));
          boolean isChance =
              IntStream.range(0, wanted.length)
                  .allMatch(i -> Math.abs(shares[i] - wanted[i]) < tolerance);
          return new ProportionSearch.Miss(
              gaps, isChance ? 0 : ProportionSearch.dot(wanted, gaps, gaps));
        });
  }
}
