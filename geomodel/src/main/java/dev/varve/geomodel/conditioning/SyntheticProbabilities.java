package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.Smoothing;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.examples.WellMask;
import dev.varve.geomodel.grid.Grid;
import java.util.Arrays;
import java.util.Random;

/**
 * Soft data for one training patch, of a random kind. A cube is the patch's indicators, smoothed
 * and with noise added (Song et al., section 5.1); a trend map and a vertical curve are cubes that
 * are smoothed wholly along some axes.
 */
final class SyntheticProbabilities {
  private static final double SHARE_OF_POINTS = 0.15;
  private static final double SHARE_OF_TRENDS = 0.15;
  private static final double SHARE_OF_CURVES = 0.15;
  private static final double SHARE_WITH_GAP = 0.25;
  private static final double FINEST = 1.5;
  private static final double COARSEST_IN_PATCHES = 0.25;
  private static final double MOST_NOISE = 0.15;
  private static final double DENSEST_POINTS = 0.08;
  private static final double CLEAREST_POINT = 2.5;

  private final byte[] cells;
  private final int[] shape;
  private final ModelConfig config;
  private final int classes;
  private final Random random;

  SyntheticProbabilities(Image patch, ModelConfig config, Random random) {
    this.cells = patch.cells();
    this.shape = patch.shape();
    this.config = config;
    this.classes = config.facies().size();
    this.random = random;
  }

  /** Writes the first values of each cell, of which there are {@code width}. */
  void write(float[] values, int width) {
    if (random.nextDouble() < SHARE_OF_POINTS) {
      points(values, width);
      return;
    }
    double[] scales = scales();
    double noise = MOST_NOISE * random.nextDouble() * random.nextDouble();
    double fineness = 0.3 + 0.7 * random.nextDouble();
    double[] noiseScales = Arrays.stream(scales).map(scale -> fineness * scale).toArray();
    for (int facies = 0; facies < classes; facies++) {
      float usual = config.proportions().get(facies).floatValue();
      float[] smooth = new float[cells.length];
      for (int cell = 0; cell < cells.length; cell++) {
        smooth[cell] = cells[cell] == Grid.NO_DATA ? usual : cells[cell] == facies ? 1 : 0;
      }
      Smoothing.smooth(smooth, shape, scales);
      float[] errors = Smoothing.noise(shape, noiseScales, random);
      float size = (float) (2 * noise * Math.sqrt(usual * (1 - usual)));
      for (int cell = 0; cell < cells.length; cell++) {
        values[cell * width + facies] = Math.max(1e-6f, smooth[cell] + size * errors[cell]);
      }
    }
    boolean[] gap = new boolean[cells.length];
    if (random.nextDouble() < SHARE_WITH_GAP) {
      gap = new WellMask(config.axes(), shape, random).block().known();
    }
    for (int cell = 0; cell < cells.length; cell++) {
      if (gap[cell]) {
        Arrays.fill(values, cell * width, cell * width + classes, Float.NaN);
      } else {
        ProbabilityCube.normalize(values, cell * width, classes);
      }
    }
  }

  private double[] scales() {
    double[] scales = new double[shape.length];
    Arrays.fill(scales, scale(FINEST, shape[shape.length - 1]));
    if (config.axes().hasLayers()) {
      scales[0] = scale(FINEST / 2, shape[0]);
      double kind = random.nextDouble();
      if (kind < SHARE_OF_TRENDS) {
        scales[0] = Double.POSITIVE_INFINITY;
      } else if (kind < SHARE_OF_TRENDS + SHARE_OF_CURVES) {
        Arrays.fill(scales, 1, scales.length, Double.POSITIVE_INFINITY);
      }
    }
    return scales;
  }

  private double scale(double finest, int extent) {
    double coarsest = Math.max(finest, COARSEST_IN_PATCHES * extent);
    return finest * StrictMath.pow(coarsest / finest, random.nextDouble());
  }

  // Each is the posterior from one noisy look at its cell, and so is right as often as it says.
  private void points(float[] values, int width) {
    double share = random.nextDouble();
    for (int left = 1 + (int) (DENSEST_POINTS * share * share * cells.length); left > 0; left--) {
      int cell = random.nextInt(cells.length);
      double clarity = CLEAREST_POINT * random.nextDouble();
      for (int facies = 0; facies < classes; facies++) {
        double look = (cells[cell] == facies ? clarity : 0) + random.nextGaussian();
        values[cell * width + facies] =
            (float) (config.proportions().get(facies) * StrictMath.exp(clarity * look));
      }
      ProbabilityCube.normalize(values, cell * width, classes);
    }
  }
}
