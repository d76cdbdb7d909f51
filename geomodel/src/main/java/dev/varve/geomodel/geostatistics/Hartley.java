package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.arrays.Parallel;
import org.jtransforms.dht.FloatDHT_1D;

/**
 * The Hartley transform of a block, which is the Fourier transform in real numbers. It turns the
 * convolution with a covariance into a product, and applied twice it multiplies by the size. The
 * threads share whole lines, so the result does not depend on them.
 */
final class Hartley {
  // Lines across the rows are gathered so many at a time, to use whole cache lines.
  private static final int STRIP = 16;

  final int nx;
  final int ny;
  final int nz;
  private final FloatDHT_1D alongX;
  private final FloatDHT_1D alongY;
  private final FloatDHT_1D alongZ;

  Hartley(int nx, int ny, int nz) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    alongX = new FloatDHT_1D(nx);
    alongY = new FloatDHT_1D(ny);
    alongZ = new FloatDHT_1D(nz);
  }

  /** The least length from {@code least} on whose only prime factors are 2, 3 and 5. */
  static int fastLength(int least) {
    for (int length = least; ; length++) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  int size() {
    return nx * ny * nz;
  }

  /** Transforms a block in place. */
  void apply(float[] block) {
    Parallel.forEach(nz, z -> plane(block, z * nx * ny));
    Parallel.forEach(ny, y -> across(alongZ, block, y * nx, nx * ny, nz));
  }

  private void plane(float[] block, int first) {
    for (int y = 0; y < ny; y++) {
      alongX.forward(block, first + y * nx);
    }
    across(alongY, block, first, nx, ny);
    // Two transforms in turn serve only covariances along the axes. This makes it the true one.
    for (int y = 1; 2 * y < ny; y++) {
      int row = first + y * nx;
      int mirror = first + (ny - y) * nx;
      for (int x = 1; 2 * x < nx; x++) {
        float excess =
            (block[row + x] + block[mirror + nx - x] - block[row + nx - x] - block[mirror + x]) / 2;
        block[row + x] -= excess;
        block[mirror + nx - x] -= excess;
        block[row + nx - x] += excess;
        block[mirror + x] += excess;
      }
    }
  }

  /** Transforms the lines that start in one row. */
  private void across(FloatDHT_1D transform, float[] block, int row, int stride, int length) {
    float[] lines = new float[STRIP * length];
    for (int first = 0; first < nx && length > 1; first += STRIP) {
      int count = Math.min(STRIP, nx - first);
      for (int i = 0; i < length; i++) {
        for (int line = 0; line < count; line++) {
          lines[line * length + i] = block[row + first + i * stride + line];
        }
      }
      for (int line = 0; line < count; line++) {
        transform.forward(lines, line * length);
      }
      for (int i = 0; i < length; i++) {
        for (int line = 0; line < count; line++) {
          block[row + first + i * stride + line] = lines[line * length + i];
        }
      }
    }
  }
}
