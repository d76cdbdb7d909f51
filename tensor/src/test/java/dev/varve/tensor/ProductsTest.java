package dev.varve.tensor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Products and convolutions at seeded random sizes, against their definitions in doubles. */
class ProductsTest {
  @Test
  void matrixProducts() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int m = 1 + random.nextInt(70);
      // Whole vectors are packed by other code.
      int unit = trial % 3 == 1 ? 16 : 1;
      int n = unit * (1 + random.nextInt(90 / unit));
      int k = trial == 0 ? 9000 : unit * (1 + random.nextInt(300 / unit));
      Tensor a = random.nextBoolean() ? normal(random, m, k) : normal(random, k, m).transpose(0, 1);
      Tensor b = random.nextBoolean() ? normal(random, k, n) : normal(random, n, k).transpose(0, 1);
      float[] left = a.toArray();
      float[] right = b.toArray();
      double[] expected = new double[m * n];
      for (int i = 0; i < m * n; i++) {
        for (int j = 0; j < k; j++) {
          expected[i] += (double) left[i / n * k + j] * right[j * n + i % n];
        }
      }
      assertClose(expected, a.matmul(b), 3e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void convolutionsAndBothGradients(int rank) {
    Random random = new Random(rank);
    for (int trial = 0; trial < 24; trial++) {
      boolean winograd = trial % 2 == 0;
      int[] kernel = random.ints(rank, winograd ? 3 : 1, winograd ? 4 : 5).toArray();
      int[] stride = random.ints(rank, 1, winograd ? 2 : 4).toArray();
      int[] padding = random.ints(rank, 0, 3).toArray();
      int[] x = new int[rank + 2];
      int[] w = Arrays.copyOf(kernel, rank + 2);
      Arrays.setAll(x, i -> i < 1 || i > rank ? 2 : kernel[i - 1] + random.nextInt(24 / rank));
      x[rank + 1] = 1 + random.nextInt(20);
      w[rank] = x[rank + 1];
      w[rank + 1] = 1 + random.nextInt(36);
      check(random, x, w, stride, padding);
    }
  }

  @Test
  void aSampleDoesNotDependOnItsBatch() {
    Random random = new Random(5);
    Tensor x = normal(random, 5, 13, 18, 24);
    for (int taps : new int[] {1, 2, 3}) {
      Tensor w = normal(random, taps, taps, 24, 40);
      assertArrayEquals(
          Convolution.standard().apply(x, w).slice(0, 3, 4).toArray(),
          Convolution.standard().apply(x.slice(0, 3, 4), w).toArray());
    }
  }

  private static void check(
      Random random, int[] xShape, int[] wShape, int[] stride, int[] padding) {
    Convolution convolution = Convolution.standard().withStride(stride).withPadding(padding);
    Tensor input = normal(random, xShape);
    Tensor weight = normal(random, wShape);
    Tensor output = convolution.apply(input, weight);
    Tensor gradient = normal(random, output.shape());
    float[] x = input.toArray();
    float[] w = weight.toArray();
    float[] g = gradient.toArray();
    double[] y = new double[g.length];
    double[] xGradient = new double[x.length];
    double[] wGradient = new double[w.length];
    int in = input.size(-1);
    int out = output.size(-1);
    for (int cell = 0; cell < y.length / out; cell++) {
      for (int tap = 0; tap < w.length / (in * out); tap++) {
        int source = source(cell, tap, xShape, wShape, output.shape(), stride, padding);
        for (int i = 0; source >= 0 && i < in; i++) {
          for (int o = 0; o < out; o++) {
            int at = (tap * in + i) * out + o;
            y[cell * out + o] += (double) x[source * in + i] * w[at];
            xGradient[source * in + i] += (double) g[cell * out + o] * w[at];
            wGradient[at] += (double) x[source * in + i] * g[cell * out + o];
          }
        }
      }
    }
    // The bounds on Winograd's error that docs/developers/architecture.md states.
    double tolerance = stride.length == 3 ? 2e-5 : 5e-6;
    assertClose(y, output, tolerance);
    assertClose(xGradient, convolution.inputGradient(gradient, weight, xShape), tolerance);
    assertClose(wGradient, convolution.weightGradient(input, gradient, wShape), tolerance);
  }

  private static int source(
      int cell, int tap, int[] x, int[] w, int[] y, int[] stride, int[] padding) {
    int source = 0;
    int inside = 1;
    for (int axis = stride.length - 1; axis >= 0; axis--) {
      int position = cell % y[axis + 1] * stride[axis] - padding[axis] + tap % w[axis];
      if (position < 0 || position >= x[axis + 1]) {
        return -1;
      }
      source += position * inside;
      inside *= x[axis + 1];
      cell /= y[axis + 1];
      tap /= w[axis];
    }
    return source + cell * inside;
  }

  private static void assertClose(double[] expected, Tensor actual, double tolerance) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    float[] values = actual.toArray();
    assertEquals(expected.length, values.length);
    for (int i = 0; i < values.length; i++) {
      assertEquals(expected[i], values[i], tolerance * largest, () -> actual + " up to " + largest);
    }
  }

  private static Tensor normal(Random random, int... shape) {
    return RandomStream.of(random.nextLong()).normal(Device.cpu(), shape);
  }
}
