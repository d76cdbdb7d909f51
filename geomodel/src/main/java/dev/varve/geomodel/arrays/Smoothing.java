package dev.varve.geomodel.arrays;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/** Nearly Gaussian smoothing of a row-major array of any rank, at a cost that no scale changes. */
public final class Smoothing {
  private static final int PASSES = 3;

  private Smoothing() {}

  /**
   * Smooths in place. At the edges the mean is over the cells that exist.
   *
   * @param deviations the kernel's along each axis, in cells; infinity gives the axis's mean
   */
  public static void smooth(float[] values, int[] shape, double[] deviations) {
    for (int axis = 0; axis < shape.length; axis++) {
      // A box that reaches r cells has the variance r (r + 1) / 3, and the passes' variances add.
      double left = Math.min(deviations[axis] * deviations[axis], 4.0 * shape[axis] * shape[axis]);
      for (int pass = PASSES; pass > 0; pass--) {
        int reach = (int) Math.round((Math.sqrt(1 + 12 * Math.max(0, left) / pass) - 1) / 2);
        left -= reach * (reach + 1.0) / 3;
        box(values, shape, axis, reach);
      }
    }
  }

  /** Replaces each value by the mean of those within {@code reach} cells along one axis. */
  public static void box(float[] values, int[] shape, int axis, int reach) {
    if (reach == 0) {
      return;
    }
    int length = shape[axis];
    int stride = Axes.cells(Arrays.copyOfRange(shape, axis + 1, shape.length));
    float[] sums = new float[(length + 1) * stride];
    for (int start = 0; start < values.length; start += length * stride) {
      for (int i = 0; i < length * stride; i++) {
        sums[i + stride] = sums[i] + values[start + i];
      }
      for (int at = 0; at < length; at++) {
        int from = Math.max(0, at - reach);
        int to = Math.min(length, at + reach + 1);
        float share = 1f / (to - from);
        for (int i = 0; i < stride; i++) {
          values[start + at * stride + i] =
              share * (sums[to * stride + i] - sums[from * stride + i]);
        }
      }
    }
  }

  /** Smoothed white noise, scaled to a root mean square of 1. */
  public static float[] noise(int[] shape, double[] deviations, Random random) {
    SplittableRandom fast = new SplittableRandom(random.nextLong());
    float[] values = new float[Axes.cells(shape)];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) fast.nextDouble() - 0.5f;
    }
    smooth(values, shape, deviations);
    double squares = 0;
    for (float value : values) {
      squares += value * value;
    }
    float scale = (float) Math.sqrt(values.length / Math.max(1e-30, squares));
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return values;
  }
}
