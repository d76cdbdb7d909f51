package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.LogNormalNoise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.methods.common.Pyramid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One scale of a compact model. Its grid holds the facies' shares in blocks of cells; at the finest
 * scale a block is one cell.
 *
 * @param inCoarser the blocks in one of the next coarser scale; 1 at the coarsest
 * @param patch the extents of a training patch, in blocks
 * @param pyramid how the network halves the grid; first by its stem, which gathers blocks into
 *     sites
 * @param sigmaMax the noise level of the first step of sampling
 * @param sigmaMin the level at which the next scale takes over, or that of the very last step
 */
record Scale(
    ScaleSettings settings,
    int[] inCoarser,
    int[] patch,
    Pyramid pyramid,
    LogNormalNoise noise,
    double sigmaMax,
    double sigmaMin) {
  // Model files rely on these.
  private static final double LOWEST_SIGMA = 0.35;
  // Where a fine 3D scale takes so few steps, a lower last one leaves fewer specks.
  private static final int FEW_STEPS = 3;
  private static final double LOWEST_SIGMA_OF_FEW_STEPS = 0.25;
  private static final double LOG_MEDIAN_OF_FORMAT_1 = 1.1;

  /** The scales of a model whose patch has so many cells along each axis, coarsest first. */
  static List<Scale> all(CompactSettings model, int[] cells) {
    List<Scale> scales = new ArrayList<>();
    int finest = model.scales().size() - 1;
    boolean hasFewSteps =
        cells.length == 3 && finest > 0 && model.scales().get(finest).steps() <= FEW_STEPS;
    double sigmaMin = hasFewSteps ? LOWEST_SIGMA_OF_FEW_STEPS : LOWEST_SIGMA;
    for (int i = finest; i >= 0; i--) {
      ScaleSettings own = model.scales().get(i);
      int[] inCoarser = Boxes.divided(model.scales().get(Math.max(0, i - 1)).block(), own.block());
      int[] patch = Boxes.divided(cells, own.block());
      if (!Arrays.equals(Boxes.times(patch, own.block()), cells)) {
        throw new IllegalArgumentException("the patch is not made of whole blocks");
      }
      int levels = own.widths().length;
      if (i > 0) {
        patch = Pyramid.fit(Boxes.least(patch, Boxes.padded(own.patch(), inCoarser)), levels);
      }
      double logMedian = model.isFormat1() ? LOG_MEDIAN_OF_FORMAT_1 : StrictMath.log(own.noise());
      LogNormalNoise noise = new LogNormalNoise(logMedian, own.noiseSpread());
      double sigmaMax = Math.max(2 * sigmaMin, own.noise() * own.start());
      Pyramid pyramid = Pyramid.of(patch, levels, own.stem());
      scales.add(0, new Scale(own, inCoarser, patch, pyramid, noise, sigmaMax, sigmaMin));
      // The mean of n noisy values has 1/√n of their noise.
      sigmaMin = sigmaMax / Math.sqrt(Axes.cells(inCoarser));
    }
    return scales;
  }

  int[] block() {
    return settings.block();
  }

  /** The pairs of residual blocks at each level of the network. */
  int[] depths() {
    return Arrays.stream(Arrays.copyOf(settings.depths(), settings.widths().length))
        .map(depth -> Math.max(1, depth))
        .toArray();
  }

  boolean isFinest() {
    return Axes.cells(block()) == 1;
  }

  /** Whether the first step sees only the means that a coarser scale hands down, and noise. */
  boolean startsFromMeans() {
    return Axes.cells(inCoarser) > 1;
  }

  /** The highest level at which x holds this scale's own detail. */
  double sigmaMaxWithDetail() {
    return (startsFromMeans() ? 0.75 : 1) * sigmaMax;
  }

  /** The level of each step, evenly spaced in the logarithm; then that of any next scale. */
  double[] sigmas(int steps) {
    double[] sigmas = new double[isFinest() ? steps : steps + 1];
    double last = Math.max(1, sigmas.length - 1);
    double fall = sigmaMin / sigmaMax;
    // However many steps there are, only the first lacks the detail.
    double skipped =
        Math.max(
            0, StrictMath.log(sigmaMaxWithDetail() / sigmaMax) / StrictMath.log(fall) - 1 / last);
    for (int i = 0; i < sigmas.length; i++) {
      double share = i / last + (i == 0 || skipped == 0 ? 0 : skipped * (last - i) / (last - 1));
      sigmas[i] = sigmaMax * StrictMath.pow(fall, share);
    }
    return sigmas;
  }
}
