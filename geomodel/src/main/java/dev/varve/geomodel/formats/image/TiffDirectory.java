package dev.varve.geomodel.formats.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;

/** Encodes the tags of a page of a little-endian TIFF. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
final class TiffDirectory {
  static final int HEADER_BYTES = 8;
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int DOUBLE = 12;

  private final Map<Integer, int[]> tags = new TreeMap<>();

  /** The start of a file whose first directory is at an offset. */
  static byte[] header(int first) {
    return buffer(HEADER_BYTES).put(new byte[] {'I', 'I', 42, 0}).putInt(first).array();
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The tags of a grey page in one uncompressed strip, but for the strip's offset and length. */
  TiffDirectory(int width, int height, int bits) {
    put(256, LONG, 1, width); // ImageWidth
    put(257, LONG, 1, height); // ImageLength
    put(258, SHORT, 1, bits); // BitsPerSample
    put(259, SHORT, 1, 1); // Compression: none
    put(262, SHORT, 1, 1); // PhotometricInterpretation: black is zero
    put(277, SHORT, 1, 1); // SamplesPerPixel
    put(278, LONG, 1, height); // RowsPerStrip
  }

  /** Sets a tag to values of up to four bytes in all, or to the offset of longer ones. */
  void put(int tag, int type, int count, int value) {
    tags.put(tag, new int[] {type, count, value});
  }

  /** The directory for an offset, with its strip right behind it and then perhaps another page. */
  byte[] encode(int offset, int stripBytes, boolean last) {
    put(279, LONG, 1, stripBytes); // StripByteCounts
    put(273, LONG, 1, 0);
    int size = 2 + 12 * tags.size() + 4;
    put(273, LONG, 1, offset + size); // StripOffsets
    ByteBuffer bytes = buffer(size).putShort((short) tags.size());
    tags.forEach(
        (tag, field) ->
            bytes
                .putShort(tag.shortValue())
                .putShort((short) field[0])
                .putInt(field[1])
                .putInt(field[2]));
    // All offsets must be even.
    return bytes.putInt(last ? 0 : offset + size + stripBytes + stripBytes % 2).array();
  }
}
