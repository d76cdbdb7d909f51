package dev.varve.geomodel.formats.vtk;

import dev.varve.geomodel.formats.spi.NumberType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * The bytes of one binary array of a .vti file. Plain data follows its length. Compressed data
 * follows the number of blocks, a block's size, the last block's size, and each one's packed size.
 */
final class VtiArrayStream extends InputStream {
  private static final int MOST_BLOCKS = 1 << 22;
  private static final int LARGEST_BLOCK = 1 << 30;
  private static final int BEST_DEFLATE_RATIO = 1100;

  private final InputStream stored;
  private final long length;
  private final long[] packedSizes;
  private final Inflater inflater = new Inflater();
  private int blocks;
  private long left;

  /** How a file stores its arrays. */
  record Encoding(ByteOrder order, NumberType header, boolean compressed) {}

  /** Reads the header, and refuses lengths that a file of {@code fileSize} bytes cannot hold. */
  VtiArrayStream(InputStream stored, Encoding encoding, long fileSize) throws IOException {
    this.stored = stored;
    long first = header(encoding, encoding.compressed() ? MOST_BLOCKS : fileSize);
    packedSizes = new long[encoding.compressed() ? (int) first : 0];
    if (encoding.compressed()) {
      long block = header(encoding, LARGEST_BLOCK);
      long last = header(encoding, block);
      length = first == 0 ? 0 : (first - 1) * block + (last == 0 ? block : last);
      for (int i = 0; i < packedSizes.length; i++) {
        packedSizes[i] = header(encoding, Math.min(fileSize, LARGEST_BLOCK));
      }
    } else {
      length = first;
    }
    if (length / BEST_DEFLATE_RATIO > fileSize) {
      throw new EOFException();
    }
    left = length;
  }

  /** Decodes base64 up to the next tag. Header and data may each end in their own padding. */
  static InputStream base64(InputStream text) {
    return new InputStream() {
      private static final String DIGITS =
          "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

      private int bits;
      private int count;

      @Override
      public int read() throws IOException {
        while (count < Byte.SIZE) {
          int c = text.read();
          int digit = DIGITS.indexOf(c);
          if (digit >= 0) {
            bits = (bits << 6) | digit;
            count += 6;
          } else if (c == '=') {
            count = 0;
          } else if (c < 0 || c > ' ') {
            return -1;
          }
        }
        count -= Byte.SIZE;
        return (bits >> count) & 0xFF;
      }

      @Override
      public int read(byte[] into, int start, int most) throws IOException {
        for (int i = 0; i < most; i++) {
          int next = read();
          if (next < 0) {
            return i == 0 ? -1 : i;
          }
          into[start + i] = (byte) next;
        }
        return most;
      }
    };
  }

  long length() {
    return length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int start, int most) throws IOException {
    if (left == 0 || most == 0) {
      return most == 0 ? 0 : -1;
    }
    int wanted = (int) Math.min(most, left);
    int count =
        packedSizes.length == 0 ? stored.read(into, start, wanted) : inflate(into, start, wanted);
    left -= Math.max(0, count);
    return count;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private int inflate(byte[] into, int start, int most) throws IOException {
    try {
      int count = blocks == 0 ? 0 : inflater.inflate(into, start, most);
      while (count == 0) {
        if (blocks == packedSizes.length || (blocks > 0 && !inflater.finished())) {
          throw new EOFException();
        }
        inflater.reset();
        inflater.setInput(stored.readNBytes((int) packedSizes[blocks++]));
        count = inflater.inflate(into, start, most);
      }
      return count;
    } catch (DataFormatException e) {
      throw new ZipException(e.getMessage());
    }
  }

  private long header(Encoding encoding, long most) throws IOException {
    byte[] bytes = stored.readNBytes(encoding.header().bytes());
    if (bytes.length < encoding.header().bytes()) {
      throw new EOFException();
    }
    double value = encoding.header().take(ByteBuffer.wrap(bytes).order(encoding.order()));
    if (value > (double) most) {
      throw new EOFException();
    }
    return (long) value;
  }
}
