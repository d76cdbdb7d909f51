package dev.varve.tensor.cpu.kernels;

import static dev.varve.tensor.cpu.kernels.Species.FLOATS;
import static dev.varve.tensor.cpu.kernels.Species.INTS;
import static dev.varve.tensor.cpu.kernels.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.varve.tensor.spi.Kernel;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link ElementwiseLoops} on whole vectors, with the same operations in the same order. */
final class VectorElementwiseLoops extends ElementwiseLoops {
  @Override
  public void add(Span a, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .add(fromArray(FLOATS, b.data(), b.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.add(a.plus(whole), b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void add(Span a, Span b, Span c, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .add(fromArray(FLOATS, b.data(), b.offset() + i))
          .add(fromArray(FLOATS, c.data(), c.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.add(a.plus(whole), b.plus(whole), c.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void multiply(Span a, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .mul(fromArray(FLOATS, b.data(), b.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.multiply(a.plus(whole), b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void divide(Span a, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .div(fromArray(FLOATS, b.data(), b.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.divide(a.plus(whole), b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void max(Span a, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .max(fromArray(FLOATS, b.data(), b.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.max(a.plus(whole), b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  void greater(Span a, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      FloatVector first = fromArray(FLOATS, a.data(), a.offset() + i);
      FloatVector second = fromArray(FLOATS, b.data(), b.offset() + i);
      FloatVector.zero(FLOATS).blend(1f, second.lt(first)).intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.greater(a.plus(whole), b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void multiplyAdd(Span a, Span b, Span c, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, a.data(), a.offset() + i)
          .fma(
              fromArray(FLOATS, b.data(), b.offset() + i),
              fromArray(FLOATS, c.data(), c.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.multiplyAdd(a.plus(whole), b.plus(whole), c.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void affine(float factor, Span x, float constant, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, x.data(), x.offset() + i)
          .fma(broadcast(FLOATS, factor), broadcast(FLOATS, constant))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.affine(factor, x.plus(whole), constant, out.plus(whole), n - whole);
    }
  }

  @Override
  public void axpby(float p, Span a, float q, Span b, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, b.data(), b.offset() + i)
          .fma(broadcast(FLOATS, q), fromArray(FLOATS, a.data(), a.offset() + i).mul(p))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.axpby(p, a.plus(whole), q, b.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void moments(Span x, Span pivot, Span sums, Span squares, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      FloatVector d =
          fromArray(FLOATS, x.data(), x.offset() + i)
              .sub(fromArray(FLOATS, pivot.data(), pivot.offset() + i));
      fromArray(FLOATS, sums.data(), sums.offset() + i)
          .add(d)
          .intoArray(sums.data(), sums.offset() + i);
      d.fma(d, fromArray(FLOATS, squares.data(), squares.offset() + i))
          .intoArray(squares.data(), squares.offset() + i);
    }
    if (whole < n) {
      super.moments(
          x.plus(whole), pivot.plus(whole), sums.plus(whole), squares.plus(whole), n - whole);
    }
  }

  @Override
  public void exp(Span x, float sign, Span out, int n) {
    int whole = n & -LANES;
    FloatVector lowest = broadcast(FLOATS, EXP_LOWEST);
    FloatVector highest = broadcast(FLOATS, EXP_HIGHEST);
    FloatVector rounder = broadcast(FLOATS, ROUNDER);
    FloatVector one = broadcast(FLOATS, 1f);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector v = fromArray(FLOATS, x.data(), x.offset() + i).mul(sign);
      // Blends, because Java's min and max take six instructions each.
      v = v.blend(lowest, v.lt(lowest)).blend(highest, highest.lt(v));
      FloatVector rounded = v.fma(broadcast(FLOATS, LOG2_E), rounder);
      FloatVector k = rounded.sub(rounder);
      FloatVector r = k.fma(broadcast(FLOATS, -LN2_LOW), k.fma(broadcast(FLOATS, -LN2_HIGH), v));
      r.fma(broadcast(FLOATS, 1f / 720), broadcast(FLOATS, 1f / 120))
          .fma(r, broadcast(FLOATS, 1f / 24))
          .fma(r, broadcast(FLOATS, 1f / 6))
          .fma(r, broadcast(FLOATS, 0.5f))
          .fma(r, one)
          .fma(r, one)
          .mul(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23).reinterpretAsFloats())
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.exp(x.plus(whole), sign, out.plus(whole), n - whole);
    }
  }

  @Override
  void silu(Span x, Span e, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, x.data(), x.offset() + i)
          .div(fromArray(FLOATS, e.data(), e.offset() + i).add(1f))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.silu(x.plus(whole), e.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  void siluBackward(Span x, Span e, Span gradient, Span out, int n) {
    int whole = n & -LANES;
    FloatVector one = broadcast(FLOATS, 1f);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector s = one.div(fromArray(FLOATS, e.data(), e.offset() + i).add(one));
      fromArray(FLOATS, x.data(), x.offset() + i)
          .fma(one.sub(s), one)
          .mul(s)
          .mul(fromArray(FLOATS, gradient.data(), gradient.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.siluBackward(
          x.plus(whole), e.plus(whole), gradient.plus(whole), out.plus(whole), n - whole);
    }
  }

  @Override
  public void adam(Kernel.Adam adam, Span weight, Span mean, Span square, Span out, int n) {
    int whole = n & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      fromArray(FLOATS, mean.data(), mean.offset() + i)
          .div(fromArray(FLOATS, square.data(), square.offset() + i).sqrt().add(adam.epsilon()))
          .fma(
              broadcast(FLOATS, -adam.rate()),
              fromArray(FLOATS, weight.data(), weight.offset() + i).mul(adam.keep()))
          .intoArray(out.data(), out.offset() + i);
    }
    if (whole < n) {
      super.adam(
          adam,
          weight.plus(whole),
          mean.plus(whole),
          square.plus(whole),
          out.plus(whole),
          n - whole);
    }
  }

  @Override
  public void words(long key, long first, int[] low, int[] high, int n) {
    if (first >>> 32 == (first + n) >>> 32) {
      VectorThreefry.blocks(key, first, low, high, n);
    } else {
      super.words(key, first, low, high, n);
    }
  }

  // Two loops, because the JIT stops inlining in a method with too many vector operations.
  @Override
  public void normal(int[] low, int[] high, int from, Span out, int n) {
    int whole = from + ((n - from) & -LANES);
    radii(low, from, out, whole);
    timesSines(high, from, out, whole);
    if (whole < n) {
      super.normal(low, high, whole, out, n);
    }
  }

  private static void radii(int[] words, int from, Span out, int to) {
    FloatVector one = broadcast(FLOATS, 1f);
    for (int i = from; i < to; i += LANES) {
      // The word as the fraction of a float from 1 to 2 gives Threefry.uniform without converting.
      IntVector bits =
          IntVector.fromArray(INTS, words, i)
              .lanewise(VectorOperators.LSHR, 9)
              .or(0x3F800000)
              .reinterpretAsFloats()
              .sub(1 - 0x1p-24f)
              .reinterpretAsInts();
      IntVector k = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
      FloatVector m = bits.sub(k.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector s = m.sub(one).div(m.add(one));
      FloatVector s2 = s.mul(s);
      FloatVector atanh =
          s2.fma(broadcast(FLOATS, 1f / 9), broadcast(FLOATS, 1f / 7))
              .fma(s2, broadcast(FLOATS, 1f / 5))
              .fma(s2, broadcast(FLOATS, 1f / 3))
              .fma(s2, one)
              .mul(s);
      k.add(0x4B400000)
          .reinterpretAsFloats()
          .sub(0x1.8p23f)
          .fma(broadcast(FLOATS, -2 / LOG2_E), atanh.mul(-4f))
          .sqrt()
          .intoArray(out.data(), out.offset() + i);
    }
  }

  private static void timesSines(int[] words, int from, Span out, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector t =
          IntVector.fromArray(INTS, words, i)
              .lanewise(VectorOperators.LSHR, 9)
              .or(0x3F800000)
              .reinterpretAsFloats()
              .sub(1 - 0x1p-24f)
              .sub(0.5f)
              .mul((float) Math.PI);
      FloatVector t2 = t.mul(t);
      t2.fma(broadcast(FLOATS, -1f / 39916800), broadcast(FLOATS, 1f / 362880))
          .fma(t2, broadcast(FLOATS, -1f / 5040))
          .fma(t2, broadcast(FLOATS, 1f / 120))
          .fma(t2, broadcast(FLOATS, -1f / 6))
          .fma(t2, broadcast(FLOATS, 1f))
          .mul(t)
          .mul(fromArray(FLOATS, out.data(), out.offset() + i))
          .intoArray(out.data(), out.offset() + i);
    }
  }
}
