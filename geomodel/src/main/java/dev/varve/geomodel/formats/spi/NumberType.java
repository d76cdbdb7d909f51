package dev.varve.geomodel.formats.spi;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/** The ways in which binary formats store a number. Writers prefer the earlier integer types. */
public enum NumberType {
  INT8('i', 1),
  UINT8('u', 1),
  INT16('i', 2),
  UINT16('u', 2),
  INT32('i', 4),
  UINT32('u', 4),
  INT64('i', 8),
  UINT64('u', 8),
  FLOAT16('f', 2),
  FLOAT32('f', 4),
  FLOAT64('f', 8),
  IBM32('f', 4);

  private static final int CHUNK_BYTES = 1 << 16;

  private final char kind;
  private final int bytes;

  /** Numbers, one after another. */
  @FunctionalInterface
  public interface Source {
    /** The next number. */
    double next() throws IOException;
  }

  NumberType(char kind, int bytes) {
    this.kind = kind;
    this.bytes = bytes;
  }

  /** As in NumPy: i for a signed integer, u for an unsigned one, and f for a float. */
  public char kind() {
    return kind;
  }

  /** The size of one number. */
  public int bytes() {
    return bytes;
  }

  /** The numbers in a stream, which is read ahead. */
  public Source from(InputStream in, ByteOrder order) {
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

  /** Reads the next number of a buffer. */
  public double take(ByteBuffer in) {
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

  /** Stores a number in one of the types that Varve writes. */
  public void put(ByteBuffer out, double value) {
    switch (this) {
      case INT8, UINT8 -> out.put((byte) (int) value);
      case INT16, UINT16 -> out.putShort((short) (int) value);
      case INT32 -> out.putInt((int) value);
      case FLOAT32 -> out.putFloat((float) value);
      case FLOAT64 -> out.putDouble(value);
      default -> throw new UnsupportedOperationException("cannot write " + this);
    }
  }

  /** Writes the values of a range of cells, low byte first. */
  public void write(OutputStream out, IntToDoubleFunction values, int from, int to)
      throws IOException {
    int size = (int) Math.min(CHUNK_BYTES, (long) bytes * (to - from));
    ByteBuffer chunk = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    for (int cell = from; cell < to; cell++) {
      put(chunk, values.applyAsDouble(cell));
      if (!chunk.hasRemaining() || cell == to - 1) {
        out.write(chunk.array(), 0, chunk.position());
        chunk.clear();
      }
    }
  }

  /** A number of this type as text that reads back exactly, or {@code noData} for NaN. */
  public String format(double value, String noData) {
    if (kind != 'f') {
      return Integer.toString((int) value);
    }
    return Double.isNaN(value)
        ? noData
        : this == FLOAT32 ? Float.toString((float) value) : Double.toString(value);
  }

  /** Whether a code is within the range of this integer type, of up to 32 bits. */
  boolean holds(int code) {
    long range = 1L << (8 * bytes);
    long least = kind == 'i' ? -range / 2 : 0;
    return least <= code && code < least + range;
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
