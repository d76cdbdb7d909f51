package dev.varve.geomodel.formats.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes a palette PNG row by row. ImageIO would want the whole picture in memory. */
final class PngEncoder {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte BITS_A_PIXEL = 8;
  private static final byte PALETTE_COLOUR = 3;
  private static final int NO_FILTER = 0;
  private static final int CHUNK_BYTES = 1 << 16;

  /** Fills one row, counted from the top, with positions in the palette. */
  @FunctionalInterface
  interface Rows {
    void draw(int row, byte[] pixels) throws IOException;
  }

  private PngEncoder() {}

  /** Writes a picture in which the last of the colours is transparent. */
  static void write(OutputStream out, int width, int height, int[] colours, Rows rows)
      throws IOException {
    out.write(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(out, "IHDR", header.put(BITS_A_PIXEL).put(PALETTE_COLOUR).array());
    ByteBuffer palette = ByteBuffer.allocate(3 * colours.length);
    for (int rgb : colours) {
      palette.put((byte) (rgb >> 16)).putShort((short) rgb);
    }
    chunk(out, "PLTE", palette.array());
    byte[] opacity = new byte[colours.length];
    Arrays.fill(opacity, 0, colours.length - 1, (byte) 0xFF);
    chunk(out, "tRNS", opacity);
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(compressed)) {
      byte[] pixels = new byte[width];
      for (int row = 0; row < height; row++) {
        rows.draw(row, pixels);
        deflater.write(NO_FILTER);
        deflater.write(pixels);
        if (compressed.size() >= CHUNK_BYTES) {
          chunk(out, "IDAT", compressed.toByteArray());
          compressed.reset();
        }
      }
    }
    chunk(out, "IDAT", compressed.toByteArray());
    chunk(out, "IEND", new byte[0]);
  }

  private static void chunk(OutputStream out, String type, byte[] data) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    out.write(chunk.putInt((int) checksum.getValue()).array());
  }
}
