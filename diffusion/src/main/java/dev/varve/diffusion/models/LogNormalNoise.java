package dev.varve.diffusion.models;

import java.util.Arrays;
import java.util.Random;

/** The noise levels of training: their logarithm is normal, with this mean and deviation. */
public record LogNormalNoise(double mean, double deviation) {
  private static final int DRAWS_IN_STRATUM = 8;

  /** Sample i of n draws from the i-th of n equally likely ranges, which steadies the loss. */
  public float sigma(Random random, int sample, int samples) {
    double[] normals = new double[samples * DRAWS_IN_STRATUM];
    Arrays.setAll(normals, i -> random.nextGaussian());
    Arrays.sort(normals);
    double z = normals[sample * DRAWS_IN_STRATUM + random.nextInt(DRAWS_IN_STRATUM)];
    return (float) StrictMath.exp(mean + deviation * z);
  }
}
