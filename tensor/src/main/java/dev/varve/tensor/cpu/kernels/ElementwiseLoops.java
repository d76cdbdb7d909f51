package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Hardware.mad;

import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Threefry;

/**
 * Elementwise loops over {@code n} floats. The output may be one of the inputs unless said
 * otherwise. The vector subclass gives the same bits, so a result does not depend on whether its
 * element fell in a whole vector; that is why exp and log are spelled out as polynomials.
 */
public class ElementwiseLoops {
  static final float LOG2_E = 1.442695f;
  static final float LN2_HIGH = 355f / 512;
  static final float LN2_LOW = -2.12194440e-4f;
  // Adding this rounds to an integer, and leaves that integer plus 127 in the lowest bits.
  static final float ROUNDER = 0x1.8p23f + 127;
  static final float EXP_LOWEST = -88;
  static final float EXP_HIGHEST = 89;
  static final int ROOT_HALF_BITS = 0x3F3504F3;

  ElementwiseLoops() {}

  /** {@code out = f(x)}, where out is not x. */
  public final void unary(Kernel.Unary function, Span x, Span out, int n) {
    switch (function) {
      case EXP -> exp(x, 1, out, n);
      case SILU -> {
        exp(x, -1, out, n);
        silu(x, out, out, n);
      }
      case SIGMOID -> {
        exp(x, -1, out, n);
        for (int i = 0; i < n; i++) {
          out.set(i, 1 / (1 + out.get(i)));
        }
      }
      default -> {
        for (int i = 0; i < n; i++) {
          out.set(i, (float) inDoublePrecision(function, x.get(i)));
        }
      }
    }
  }

  /** {@code out = f(a, b)}; for SiLU's gradient, out is neither. */
  public final void binary(Kernel.Binary function, Span a, Span b, Span out, int n) {
    switch (function) {
      case ADD -> add(a, b, out, n);
      case SUBTRACT -> axpby(1, a, -1, b, out, n);
      case MULTIPLY -> multiply(a, b, out, n);
      case DIVIDE -> divide(a, b, out, n);
      case MAX -> max(a, b, out, n);
      case GREATER -> greater(a, b, out, n);
      case EQUAL -> {
        for (int i = 0; i < n; i++) {
          out.set(i, a.get(i) == b.get(i) ? 1 : 0);
        }
      }
      case SILU_BACKWARD -> {
        exp(a, -1, out, n);
        siluBackward(a, out, b, out, n);
      }
    }
  }

  /** {@code out = a + b}. */
  public void add(Span a, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, a.get(i) + b.get(i));
    }
  }

  /** {@code out = a + b + c}. */
  public void add(Span a, Span b, Span c, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, a.get(i) + b.get(i) + c.get(i));
    }
  }

  /** {@code out = a b}. */
  public void multiply(Span a, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, a.get(i) * b.get(i));
    }
  }

  /** {@code out = a / b}. */
  public void divide(Span a, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, a.get(i) / b.get(i));
    }
  }

  /** {@code out = max(a, b)}, or NaN if either is. */
  public void max(Span a, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, Math.max(a.get(i), b.get(i)));
    }
  }

  void greater(Span a, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, a.get(i) > b.get(i) ? 1 : 0);
    }
  }

  /** {@code out = a b + c}. */
  public void multiplyAdd(Span a, Span b, Span c, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, mad(a.get(i), b.get(i), c.get(i)));
    }
  }

  /** {@code out = factor x + constant}. */
  public void affine(float factor, Span x, float constant, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, mad(x.get(i), factor, constant));
    }
  }

  /** {@code out = p a + q b}. */
  public void axpby(float p, Span a, float q, Span b, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, mad(b.get(i), q, a.get(i) * p));
    }
  }

  /** With {@code d = x - pivot}: {@code sums += d} and {@code squares += d²}. */
  public void moments(Span x, Span pivot, Span sums, Span squares, int n) {
    for (int i = 0; i < n; i++) {
      float d = x.get(i) - pivot.get(i);
      sums.set(i, sums.get(i) + d);
      squares.set(i, mad(d, d, squares.get(i)));
    }
  }

  /** {@code out = exp(sign x)}, as 2ᵏ times a Taylor series in what is left over. */
  public void exp(Span x, float sign, Span out, int n) {
    for (int i = 0; i < n; i++) {
      float v = Math.min(Math.max(x.get(i) * sign, EXP_LOWEST), EXP_HIGHEST);
      float rounded = mad(v, LOG2_E, ROUNDER);
      float k = rounded - ROUNDER;
      float r = mad(k, -LN2_LOW, mad(k, -LN2_HIGH, v));
      float series = mad(mad(mad(r, 1f / 720, 1f / 120), r, 1f / 24), r, 1f / 6);
      series = mad(mad(mad(series, r, 0.5f), r, 1), r, 1);
      out.set(i, series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23));
    }
  }

  void silu(Span x, Span e, Span out, int n) {
    for (int i = 0; i < n; i++) {
      out.set(i, x.get(i) / (e.get(i) + 1));
    }
  }

  // With e = exp(-x) and s = 1 / (1 + e), SiLU's slope is s (1 + x (1 - s)).
  void siluBackward(Span x, Span e, Span gradient, Span out, int n) {
    for (int i = 0; i < n; i++) {
      float s = 1 / (e.get(i) + 1);
      out.set(i, mad(x.get(i), 1 - s, 1) * s * gradient.get(i));
    }
  }

  /** The last step of {@link Kernel.Adam}: the new weights, from the new moments. */
  public void adam(Kernel.Adam adam, Span weight, Span mean, Span square, Span out, int n) {
    for (int i = 0; i < n; i++) {
      float step = mean.get(i) / ((float) Math.sqrt(square.get(i)) + adam.epsilon());
      out.set(i, mad(step, -adam.rate(), weight.get(i) * adam.keep()));
    }
  }

  /** As {@link Threefry#blocks}, into arrays whose length is a multiple of 16. */
  public void words(long key, long first, int[] low, int[] high, int n) {
    Threefry.blocks(key, first, low, high, n);
  }

  /** Normal numbers from the words at {@code from} to {@code n}, by Box and Muller's method. */
  public void normal(int[] low, int[] high, int from, Span out, int n) {
    for (int i = from; i < n; i++) {
      // u = 2ᵏ m with m near 1, and ln m = 2 atanh((m - 1) / (m + 1)).
      int bits = Float.floatToRawIntBits(Threefry.uniform(low[i]));
      int k = (bits - ROOT_HALF_BITS) >> 23;
      float m = Float.intBitsToFloat(bits - (k << 23));
      float s = (m - 1) / (m + 1);
      float s2 = s * s;
      float atanh = mad(mad(mad(mad(s2, 1f / 9, 1f / 7), s2, 1f / 5), s2, 1f / 3), s2, 1) * s;
      float radius = (float) Math.sqrt(mad((float) k, -2 / LOG2_E, atanh * -4));
      float t = (Threefry.uniform(high[i]) - 0.5f) * (float) Math.PI;
      float t2 = t * t;
      float sine = mad(mad(t2, -1f / 39916800, 1f / 362880), t2, -1f / 5040);
      sine = mad(mad(mad(sine, t2, 1f / 120), t2, -1f / 6), t2, 1) * t;
      out.set(i, radius * sine);
    }
  }

  // Functions that only small tensors meet, such as embeddings of the noise level.
  private static double inDoublePrecision(Kernel.Unary function, double x) {
    return switch (function) {
      case LOG -> Math.log(x);
      case SQRT -> Math.sqrt(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TANH -> Math.tanh(x);
      case ERF -> erf(x);
      case EXP, SIGMOID, SILU -> throw new AssertionError(function);
    };
  }

  // The series 2/√π exp(-x²) Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!, whose terms never cancel.
  private static double erf(double x) {
    if (!(Math.abs(x) < 4)) {
      return Math.signum(x);
    }
    double term = x;
    double sum = x;
    for (int odd = 3; Math.abs(term) > 1e-10 * Math.abs(sum); odd += 2) {
      term *= 2 * x * x / odd;
      sum += term;
    }
    return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
  }
}
