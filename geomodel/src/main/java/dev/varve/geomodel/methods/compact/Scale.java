package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.LogNormalNoise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.methods.common.Pyramid;

/**
 * One scale of a compact model. Its grid holds the facies' shares in blocks of cells; at the finest
 * scale a block is one cell.
 *
 * @param block the cells of a block along each axis
 * @param inCoarser the blocks in one of the next coarser scale; 1 at the coarsest
 * @param patch the extents of a training patch, in blocks
 * @param pyramid how the network halves the grid; first by its stem, which gathers blocks into
 *     sites
 * @param warp the strain with which training patches are deformed
 */
record Scale(
    int[] block,
    int[] inCoarser,
    int[] patch,
    Pyramid pyramid,
    int[] widths,
    int[] depths,
    int batch,
    LogNormalNoise noise,
    double warp,
    Denoising denoising) {

  /**
   * How a scale is sampled unless the user says otherwise.
   *
   * @param lowest the level at which the next scale takes over, or that of the very last step
   */
  record Denoising(double highest, double lowest, int steps, double eta, double guidance) {}

  boolean isFinest() {
    return Axes.cells(block) == 1;
  }

  /** Whether the first step sees only the means that a coarser scale hands down, and noise. */
  boolean startsFromMeans() {
    return Axes.cells(inCoarser) > 1;
  }

  /** The highest level at which x holds this scale's own detail. */
  double highestWithDetail() {
    return (startsFromMeans() ? 0.75 : 1) * denoising.highest();
  }

  /** The level of each step, evenly spaced in the logarithm; then that of any next scale. */
  double[] sigmas(int steps) {
    double[] sigmas = new double[isFinest() ? steps : steps + 1];
    double last = Math.max(1, sigmas.length - 1);
    double fall = denoising.lowest() / denoising.highest();
    // However many steps there are, only the first lacks the detail.
    double skipped =
        Math.max(
            0,
            StrictMath.log(highestWithDetail() / denoising.highest()) / StrictMath.log(fall)
                - 1 / last);
    for (int i = 0; i < sigmas.length; i++) {
      double share = i / last + (i == 0 || skipped == 0 ? 0 : skipped * (last - i) / (last - 1));
      sigmas[i] = denoising.highest() * StrictMath.pow(fall, share);
    }
    return sigmas;
  }
}
