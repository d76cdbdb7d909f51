package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import java.util.Random;

/** A smooth random displacement of a patch's blocks along one axis: a sum of a few plane waves. */
final class Warp {
  private static final int WAVES = 4;
  // In blocks, which follow the bodies' sizes. The shorter, upwards, stacks the bodies in new ways.
  private static final double CORRELATION = 11;
  private static final double VERTICAL_CORRELATION = 6;

  private Warp() {}

  /**
   * The displacement of each block, in blocks.
   *
   * @param strain the root mean square of its slope along each lateral axis
   */
  static float[] displacements(int[] blocks, boolean hasLayers, double strain, Random random) {
    float[] sum = new float[Axes.cells(blocks)];
    double amplitude = strain * CORRELATION * Math.sqrt(2.0 / WAVES);
    for (int wave = 0; wave < WAVES; wave++) {
      double[] values = wave(blocks, hasLayers, random);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += (float) (amplitude * values[i]);
      }
    }
    return sum;
  }

  // Each step along an axis turns a unit vector by the same angle, which needs no further sines.
  private static double[] wave(int[] blocks, boolean hasLayers, Random random) {
    double phase = 2 * Math.PI * random.nextDouble();
    double[] cos = new double[Axes.cells(blocks)];
    double[] sin = new double[cos.length];
    cos[0] = StrictMath.cos(phase);
    sin[0] = StrictMath.sin(phase);
    for (int axis = blocks.length - 1, stride = 1; axis >= 0; stride *= blocks[axis--]) {
      double angle =
          random.nextGaussian() / (hasLayers && axis == 0 ? VERTICAL_CORRELATION : CORRELATION);
      double turnCos = StrictMath.cos(angle);
      double turnSin = StrictMath.sin(angle);
      for (int i = stride; i < stride * blocks[axis]; i++) {
        cos[i] = cos[i - stride] * turnCos - sin[i - stride] * turnSin;
        sin[i] = sin[i - stride] * turnCos + cos[i - stride] * turnSin;
      }
    }
    return cos;
  }
}
