package dev.varve.cuda.kernels;

import static java.lang.Float.NEGATIVE_INFINITY;
import static java.lang.Float.NaN;
import static java.lang.Float.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.cuda.kernels.Problem.Input;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Kernel.Reduce;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reductions, softmax and the norms. */
class ReducingKernelsTest {
  private static final double TOLERANCE = 1e-5;

  @ParameterizedTest
  @CsvSource({"1,1,1,1", "70,3,2,1", "3,37,18,3", "1,300,7,7", "2,5,70,1", "1,2,1030,2"})
  void matchTheCpu(int n, int cells, int channels, int groups) {
    // A row or group of one element makes some outputs 0 in theory, and so mere rounding.
    float leastScale = channels == 1 || cells * channels == groups ? 1 : 0;
    for (Problem problem : Problem.reducing(n, cells, channels, groups)) {
      problem.assertMatchesCpu(TOLERANCE, leastScale);
    }
  }

  @Test
  void matchTheCpuAtRandomAndLongShapes() {
    Random random = new Random(5);
    for (int trial = 0; trial < 30; trial++) {
      int groups = 1 + random.nextInt(5);
      int width = 1 + random.nextInt(1 << random.nextInt(7));
      int cells = 1 + random.nextInt(1 << random.nextInt(9));
      matchTheCpu(1 + random.nextInt(3), cells, groups * width, groups);
    }
    matchTheCpu(1, 4200, 17, 17);
    matchTheCpu(2, 9000, 1, 1);
  }

  @Test
  void longSumsTakeSeveralLaunches() {
    for (Reduce kind : Reduce.values()) {
      Problem.of(kind, new int[] {2, 1, 1}, Input.normal(1, 2, 9001, 1))
          .assertMatchesCpu(TOLERANCE);
    }
  }

  @Test
  void maximaTreatTiesInfinitiesAndNanAsTheCpuDoes() {
    float[] x = new float[6 * 40];
    Arrays.fill(x, 0, 40, NEGATIVE_INFINITY);
    x[40 + 17] = 5;
    x[40 + 2] = 5;
    x[80] = NaN;
    x[80 + 9] = POSITIVE_INFINITY;
    x[120 + 1] = NaN;
    x[120 + 17] = 3;
    x[160 + 3] = NEGATIVE_INFINITY;
    x[160 + 39] = POSITIVE_INFINITY;
    for (Reduce kind : Reduce.values()) {
      Problem.of(kind, new int[] {6, 1, 1}, Input.of(x).shaped(6, 40, 1)).assertMatchesCpu(0);
    }
  }

  @Test
  void softmaxSurvivesHugeAndMaskedLogits() {
    Input x = Input.of(1000, 1000, NEGATIVE_INFINITY, -5000, -6000, -7000, 0, NaN, 0).shaped(3, 3);
    float half = (float) Math.log(0.5);
    assertArrayEquals(
        new float[] {0.5f, 0.5f, 0, 1, 0, 0, NaN, NaN, NaN},
        Problem.of(new Kernel.Softmax(false), x.shape(), x).run(new Interpreted()).get(0),
        1e-7f);
    assertArrayEquals(
        new float[] {half, half, NEGATIVE_INFINITY, 0, -1000, -2000, NaN, NaN, NaN},
        Problem.of(new Kernel.Softmax(true), x.shape(), x).run(new Interpreted()).get(0),
        1e-7f);
  }

  @Test
  void aLargeMeanDoesNotCancelTheVariance() {
    Input x = Input.normal(1, 1, 100, 6);
    float[] values = x.values();
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] += 10_000;
      mean += values[i] / (double) values.length;
    }
    double variance = 0;
    for (float value : values) {
      variance += (value - mean) * (value - mean) / values.length;
    }
    Input perChannel = Input.normal(2, 1, 6);
    float[] statistics =
        new Problem(
                new Kernel.GroupNorm(1, 0, false),
                List.of(x, perChannel, perChannel),
                List.of(x.shape(), new int[] {1, 1, 2}))
            .run(new Interpreted())
            .get(1);
    assertEquals(mean, statistics[0], Math.ulp(10_000f));
    assertEquals(1 / Math.sqrt(variance), statistics[1], 1e-6);
  }
}
