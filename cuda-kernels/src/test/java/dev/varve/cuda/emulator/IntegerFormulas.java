package dev.varve.cuda.emulator;

import static dev.varve.cuda.emulator.Type.U32;

/** Integer, bit and predicate instructions. */
final class IntegerFormulas {
  private IntegerFormulas() {}

  static Formula decode(Opcode opcode, Type t) {
    return switch (opcode.name) {
      case "and" -> Formula.of((a, b, c) -> a & b, t, t, t);
      case "or" -> Formula.of((a, b, c) -> a | b, t, t, t);
      case "xor" -> Formula.of((a, b, c) -> a ^ b, t, t, t);
      case "not" -> Formula.of((a, b, c) -> ~a, t, t);
      case "shl" -> Formula.of((a, b, c) -> b >= t.bits ? 0 : a << b, t, t, U32);
      case "shr" -> Formula.of((a, b, c) -> shiftRight(t, a, b), t, t, U32);
      case "shf" -> funnelShift(opcode, t);
      case "popc" -> Formula.of((a, b, c) -> Long.bitCount(a), U32, t);
      case "clz" -> Formula.of((a, b, c) -> Long.numberOfLeadingZeros(a) - 64L + t.bits, U32, t);
      default -> arithmetic(opcode, t);
    };
  }

  private static Formula arithmetic(Opcode opcode, Type t) {
    opcode.require(t.isNumber());
    return switch (opcode.name) {
      case "add" -> add(t);
      case "sub" -> Formula.of((a, b, c) -> a - b, t, t, t);
      case "mul" -> multiply(opcode, t, false);
      case "mad" -> multiply(opcode, t, true);
      case "div" -> Formula.of((a, b, c) -> divide(t, a, b), t, t, t);
      case "rem" -> Formula.of((a, b, c) -> a - b * divide(t, a, b), t, t, t);
      case "neg" -> Formula.of((a, b, c) -> -a, t, t);
      case "abs" -> Formula.of((a, b, c) -> Math.abs(t.extend(a)), t, t);
      case "min" -> Formula.of((a, b, c) -> t.compare(a, b) < 0 ? a : b, t, t, t);
      case "max" -> Formula.of((a, b, c) -> t.compare(a, b) > 0 ? a : b, t, t, t);
      case "bfe" -> Formula.of((a, b, c) -> field(t, a, b & 255, c & 255), t, t, U32, U32);
      default -> throw opcode.unknown();
    };
  }

  private static Formula add(Type t) {
    long width = t.mask();
    Formula.Lanes lanes =
        (r, d, a, b, c, mask) -> {
          for (int i = 0; i < Warp.SIZE; i++) {
            r[d + i] = (r[a + i] + r[b + i]) & width;
          }
        };
    return Formula.ofWarp(lanes, t, t, t);
  }

  /** An absent third operand reads as zero, so mul and mad share their formulas. */
  private static Formula multiply(Opcode opcode, Type t, boolean adds) {
    String part = opcode.takeOne("lo", "hi", "wide");
    boolean wide = part.equals("wide");
    opcode.require(!wide || t.bits == 32);
    Type result = wide ? Type.B64 : t;
    Type[] sources = adds ? new Type[] {t, t, result} : new Type[] {t, t};
    if (part.equals("hi")) {
      return Formula.of((a, b, c) -> highProduct(t, a, b) + c, result, sources);
    }
    long width = result.mask();
    int sign = t == Type.S32 ? 32 : 0;
    Formula.Lanes lanes =
        (r, d, a, b, c, mask) -> {
          for (int i = 0; i < Warp.SIZE; i++) {
            long product = ((r[a + i] << sign) >> sign) * ((r[b + i] << sign) >> sign);
            r[d + i] = (product + r[c + i]) & width;
          }
        };
    return Formula.ofWarp(lanes, result, sources);
  }

  private static long highProduct(Type t, long a, long b) {
    if (t.bits == 32) {
      return (t.extend(a) * t.extend(b)) >> 32;
    }
    return Math.multiplyHigh(a, b) + (t.isSigned() ? 0 : ((a >> 63) & b) + ((b >> 63) & a));
  }

  private static long divide(Type t, long a, long b) {
    if (b == 0) {
      throw new EmulationFault("integer division by zero");
    }
    return t == Type.U64 ? Long.divideUnsigned(a, b) : t.extend(a) / t.extend(b);
  }

  private static long shiftRight(Type t, long value, long amount) {
    if (t.isSigned()) {
      return t.extend(value) >> Math.min(amount, 63);
    }
    return amount >= t.bits ? 0 : value >>> amount;
  }

  private static Formula funnelShift(Opcode opcode, Type t) {
    opcode.require(t == Type.B32);
    boolean left = opcode.takeOne("l", "r").equals("l");
    boolean wraps = opcode.takeOne("wrap", "clamp").equals("wrap");
    Formula.Lane lane =
        (low, high, c) -> {
          long amount = wraps ? c & 31 : Math.min(c, 32);
          return ((high << 32) | low) >>> (left ? 32 - amount : amount);
        };
    return Formula.of(lane, t, t, t, U32);
  }

  private static long field(Type t, long value, long position, long length) {
    if (length == 0) {
      return 0;
    }
    long unused = Math.max(0, 64 - length);
    long top = shiftRight(t, value, position) << unused;
    return t.isSigned() ? top >> unused : top >>> unused;
  }
}
