package dev.varve.geomodel.arrays;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class SmoothingTest {
  @Test
  void aSpikeSpreadsByTheDeviationOfEachAxis() {
    int[] shape = {61, 41};
    float[] values = new float[61 * 41];
    values[30 * 41 + 20] = 1;
    Smoothing.smooth(values, shape, new double[] {5, 2});
    double[] moments = new double[3];
    for (int cell = 0; cell < values.length; cell++) {
      int[] at = Boxes.coordinates(shape, cell);
      moments[0] += values[cell];
      moments[1] += values[cell] * Math.pow(at[0] - 30, 2);
      moments[2] += values[cell] * Math.pow(at[1] - 20, 2);
    }
    assertArrayEquals(
        new double[] {1, 5, 2},
        new double[] {moments[0], Math.sqrt(moments[1]), Math.sqrt(moments[2])},
        0.2);
  }

  @Test
  void anEndlessDeviationGivesTheMean() {
    float[] values = {0, 0, 9, 3, 6, 9};
    Smoothing.smooth(values, new int[] {2, 3}, new double[] {0, Double.POSITIVE_INFINITY});
    assertArrayEquals(new float[] {3, 3, 3, 6, 6, 6}, values, 1e-5f);
  }
}
