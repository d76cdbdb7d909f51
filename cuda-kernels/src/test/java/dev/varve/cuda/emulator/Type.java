package dev.varve.cuda.emulator;

import java.util.Locale;

/** The PTX types that registers may have. A value is held in a long, extended with zeros. */
enum Type {
  PRED(1),
  B32(32),
  U32(32),
  S32(32),
  F32(32),
  B64(64),
  U64(64),
  S64(64),
  F64(64);

  final int bits;

  Type(int bits) {
    this.bits = bits;
  }

  static Type named(String name) {
    for (Type type : values()) {
      if (type.name().toLowerCase(Locale.ROOT).equals(name)) {
        return type;
      }
    }
    throw new EmulationFault("unknown type or modifier ." + name);
  }

  boolean isFloat() {
    return this == F32 || this == F64;
  }

  boolean isSigned() {
    return this == S32 || this == S64;
  }

  boolean isNumber() {
    return this != PRED && this != B32 && this != B64;
  }

  long mask() {
    return -1L >>> (64 - bits);
  }

  /** Extends with the sign or with zeros, as the type asks. */
  long extend(long value) {
    return this == S32 ? (int) value : value & mask();
  }

  int compare(long a, long b) {
    return isSigned() ? Long.compare(extend(a), extend(b)) : Long.compareUnsigned(a, b);
  }

  double toDouble(long value) {
    return this == F32 ? Float.intBitsToFloat((int) value) : Double.longBitsToDouble(value);
  }

  long fromDouble(double value) {
    return this == F32
        ? Float.floatToRawIntBits((float) value) & mask()
        : Double.doubleToRawLongBits(value);
  }
}
