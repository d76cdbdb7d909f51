package dev.varve.cuda.emulator;

import java.util.Collections;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Floating-point instructions. The approximate ones are rounded correctly here, where a card is off
 * by a few units in the last place.
 */
final class FloatFormulas {
  private FloatFormulas() {}

  static Formula decode(Opcode opcode, Type t) {
    boolean flushes = opcode.take("ftz");
    boolean saturates = opcode.take("sat");
    Formula plain = plain(opcode, t);
    return flushes || saturates ? limited(plain, t, flushes, saturates) : plain;
  }

  private static Formula plain(Opcode opcode, Type t) {
    switch (opcode.name) {
      case "add", "sub", "mul" -> opcode.take("rn");
      case "fma", "mad" -> opcode.takeOne("rn");
      case "sqrt", "rcp" -> opcode.takeOne("rn", "approx");
      case "rsqrt", "ex2", "lg2", "sin", "cos" -> opcode.takeOne("approx");
      default -> {}
    }
    return switch (opcode.name) {
      case "add" -> binary(t, (a, b) -> a + b);
      case "sub" -> binary(t, (a, b) -> a - b);
      case "mul" -> binary(t, (a, b) -> a * b);
      case "fma", "mad" -> fusedMultiplyAdd(t);
      case "div" -> divide(t, opcode.takeOne("rn", "full", "approx").equals("approx"));
      case "min" -> binary(t, (a, b) -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.min(a, b));
      case "max" -> binary(t, (a, b) -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.max(a, b));
      case "copysign" -> binary(t, (sign, magnitude) -> Math.copySign(magnitude, sign));
      case "neg" -> unary(t, a -> -a);
      case "abs" -> unary(t, Math::abs);
      case "sqrt" -> unary(t, Math::sqrt);
      case "rsqrt" -> unary(t, a -> 1 / Math.sqrt(a));
      case "rcp" -> unary(t, a -> 1 / a);
      case "ex2" -> unary(t, a -> Math.pow(2, a));
      case "lg2" -> unary(t, a -> Math.log(a) / Math.log(2));
      case "sin" -> unary(t, Math::sin);
      case "cos" -> unary(t, Math::cos);
      default -> throw opcode.unknown();
    };
  }

  /** The approximate quotient is a product with the reciprocal, which vanishes beyond 2^126. */
  private static Formula divide(Type t, boolean approximate) {
    return binary(t, (a, b) -> approximate && Math.abs(b) > 0x1p126 ? a * (0 / b) : a / b);
  }

  private static Formula unary(Type t, DoubleUnaryOperator f) {
    return Formula.of((a, b, c) -> t.fromDouble(f.applyAsDouble(t.toDouble(a))), t, t);
  }

  /** Rounding twice, through a double, is exact for a float sum, product, quotient or root. */
  private static Formula binary(Type t, DoubleBinaryOperator f) {
    return Formula.of(
        (a, b, c) -> t.fromDouble(f.applyAsDouble(t.toDouble(a), t.toDouble(b))), t, t, t);
  }

  private static Formula fusedMultiplyAdd(Type t) {
    if (t == Type.F64) {
      Formula.Lane lane =
          (a, b, c) -> t.fromDouble(Math.fma(t.toDouble(a), t.toDouble(b), t.toDouble(c)));
      return Formula.of(lane, t, t, t, t);
    }
    Formula.Lanes lanes =
        (r, d, a, b, c, mask) -> {
          for (int i = 0; i < Warp.SIZE; i++) {
            float sum = Math.fma(single(r[a + i]), single(r[b + i]), single(r[c + i]));
            r[d + i] = Integer.toUnsignedLong(Float.floatToRawIntBits(sum));
          }
        };
    return Formula.ofWarp(lanes, t, t, t, t);
  }

  /** Adds .ftz and .sat to a formula, working on flushed copies of its operands. */
  private static Formula limited(Formula plain, Type t, boolean flushes, boolean saturates) {
    int n = Warp.SIZE;
    long[] copies = new long[3 * n];
    Formula.Lanes lanes =
        (r, d, a, b, c, mask) -> {
          for (int i = 0; i < n; i++) {
            copies[i] = flush(t, flushes, r[a + i]);
            copies[n + i] = flush(t, flushes, r[b + i]);
            copies[2 * n + i] = flush(t, flushes, r[c + i]);
          }
          plain.lanes().apply(copies, 0, 0, n, 2 * n, mask);
          for (int i = 0; i < n; i++) {
            long value = flush(t, flushes, copies[i]);
            r[d + i] = saturates ? t.fromDouble(saturate(t.toDouble(value))) : value;
          }
        };
    return new Formula(t, Collections.nCopies(plain.sources().size(), t), lanes);
  }

  static long flush(Type t, boolean flushes, long value) {
    return flushes && t == Type.F32 && (value & 0x7f800000L) == 0 ? value & 0x80000000L : value;
  }

  static double saturate(double value) {
    return value > 0 ? Math.min(value, 1) : 0;
  }

  private static float single(long bits) {
    return Float.intBitsToFloat((int) bits);
  }
}
