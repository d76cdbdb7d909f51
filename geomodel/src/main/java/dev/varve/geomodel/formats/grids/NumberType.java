package dev.varve.geomodel.formats.grids;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which binary formats store a number. */
enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  IBM32(4);

  private static final int CHUNK_BYTES = 1 << 16;

  private final int bytes;

  /** Numbers, one after another. */
  @FunctionalInterface
  interface Source {
    double next() throws IOException;
  }

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  /** The numbers in a stream, which is read ahead. */
  Source from(InputStream in, ByteOrder order) {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(order).limit(0);
    return () -> {
      if (chunk.remaining() < bytes) {
        chunk.clear().limit(in.readNBytes(chunk.array(), 0, CHUNK_BYTES));
        if (chunk.remaining() < bytes) {
          throw new EOFException();
        }
      }
      return take(chunk);
    };
  }

  double take(ByteBuffer in) {
    return switch (this) {
      case INT8 -> in.get();
      case UINT8 -> Byte.toUnsignedInt(in.get());
      case INT16 -> in.getShort();
      case UINT16 -> Short.toUnsignedInt(in.getShort());
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case INT64 -> (double) in.getLong();
      case UINT64 -> unsigned(in.getLong());
      case FLOAT16 -> half(in.getShort());
      case FLOAT32 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
      case IBM32 -> ibm(in.getInt());
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent, and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }

  /** IBM's System/360: a sign, a power of 16 in 7 bits with a bias of 64, and 24 of fraction. */
  private static double ibm(int bits) {
    double magnitude =
        Math.scalb((double) (bits & 0xFFFFFF), 4 * (((bits >> 24) & 0x7F) - 64) - 24);
    return bits < 0 ? -magnitude : magnitude;
  }
}
