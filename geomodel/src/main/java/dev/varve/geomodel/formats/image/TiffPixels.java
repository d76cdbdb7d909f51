package dev.varve.geomodel.formats.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.grid.InputException;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The stored samples of a TIFF's page. TwelveMonkeys decompresses each strip or tile as plain
 * bytes, and the numbers are unpacked here: Java's pictures cannot hold 64-bit integers or any
 * number of bands, and the library's floating-point predictor fails on some layouts.
 */
final class TiffPixels implements Pixels {
  private static final Set<Integer> FAX = Set.of(2, 3, 4);
  private static final Set<Integer> WITH_PREDICTOR = Set.of(5, 8, 32_946); // LZW and Deflate
  private static final int PACK_BITS = 32_773;
  private static final Map<Integer, String> OTHER_COMPRESSIONS =
      Map.of(
          34_712, "JPEG 2000",
          34_887, "LERC",
          34_925, "LZMA",
          50_000, "ZSTD",
          50_001, "WebP",
          50_002, "JPEG XL");

  private final TiffPage page;
  private final double absent;
  private final int bits;
  private final @Nullable NumberType type;
  private final int blockWidth;
  private final int blockHeight;
  private final int across;
  private final int down;
  private final int interleaved;
  private final int rowBytes;
  private final @Nullable ByteBuffer[] blocks;

  /** Decodes a page. The blocks that a sparse file leaves out hold {@code absent}. */
  static Pixels decode(InputFile file, ImageInputStream in, TiffPage page, double absent)
      throws IOException {
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try {
      if (!page.isJpeg()) {
        return new TiffPixels(file, in, page, absent, reader);
      }
      in.seek(0);
      reader.setInput(in);
      return reader.read(page.index()).getRaster()::getSampleDouble;
    } finally {
      reader.dispose();
    }
  }

  private TiffPixels(
      InputFile file, ImageInputStream in, TiffPage page, double absent, ImageReader reader)
      throws IOException {
    this.page = page;
    this.absent = absent;
    bits = page.bits();
    type = typeOf(file, page);
    int predictor = predictorOf(file, page, type);
    boolean tiled = page.has(TIFF.TAG_TILE_WIDTH);
    blockWidth = page.number(TIFF.TAG_TILE_WIDTH, page.width());
    int stripRows = page.number(TIFF.TAG_ROWS_PER_STRIP, 0);
    blockHeight =
        page.number(
            TIFF.TAG_TILE_HEIGTH,
            stripRows < 1 ? page.height() : Math.min(stripRows, page.height()));
    across = (page.width() - 1) / blockWidth + 1;
    down = (page.height() - 1) / blockHeight + 1;
    PngTiffReader.checkSize(file, (double) blockWidth * blockHeight * page.bands());
    interleaved = page.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2 ? 1 : page.bands();
    rowBytes = Math.toIntExact(((long) blockWidth * interleaved * bits + 7) / 8);
    boolean tileTags = page.has(TIFF.TAG_TILE_OFFSETS);
    double[] offsets = page.numbers(tileTags ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    double[] lengths =
        page.numbers(tileTags ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    blocks = new ByteBuffer[across * down * (page.bands() / interleaved)];
    ByteOrder order = file.startsWith("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    for (int i = 0; i < blocks.length; i++) {
      if (offsets[i] == 0 && lengths[i] == 0) {
        continue;
      }
      int rows =
          tiled ? blockHeight : Math.min(blockHeight, page.height() - i % down * blockHeight);
      double length = page.compression() == 1 ? (double) rows * rowBytes : lengths[i];
      if (offsets[i] + length > (double) file.size()) {
        throw PngTiffReader.damaged(file);
      }
      byte[] stored = new byte[(int) length];
      in.seek((long) offsets[i]);
      in.readFully(stored);
      ByteBuffer block = ByteBuffer.wrap(decompress(stored, rows, reader));
      blocks[i] = block.order(predictor == 3 ? ByteOrder.BIG_ENDIAN : order);
      for (int row = 0; row < rows && predictor > 1; row++) {
        undoPredictor(predictor, block.slice(row * rowBytes, rowBytes).order(order));
      }
    }
  }

  @Override
  public double at(int x, int y, int band) {
    int plane = band / interleaved;
    ByteBuffer block = blocks[(plane * down + y / blockHeight) * across + x / blockWidth];
    if (block == null) {
      return absent;
    }
    int row = y % blockHeight * rowBytes;
    int sample = x % blockWidth * interleaved + band % interleaved;
    if (type != null) {
      return type.take(block.position(row + sample * type.bytes()));
    }
    int value = 0;
    for (long bit = (long) sample * bits; bit < (sample + 1L) * bits; bit++) {
      value = (value << 1) | ((block.get(row + (int) (bit / 8)) >> (7 - (int) (bit % 8))) & 1);
    }
    return value;
  }

  /** The samples' type, or null for unsigned integers that do not fill whole bytes. */
  private static @Nullable NumberType typeOf(InputFile file, TiffPage page) {
    for (int tag : new int[] {TIFF.TAG_BITS_PER_SAMPLE, TIFF.TAG_SAMPLE_FORMAT}) {
      if (Arrays.stream(page.numbers(tag)).distinct().count() > 1) {
        throw file.fault("the bands differ in their type of number", "save all bands alike");
      }
    }
    int format = page.sampleFormat();
    int bits = page.bits();
    if (format == 1 && bits > 0 && bits < 32 && bits % 8 != 0) {
      return null;
    }
    String what = format == 5 || format == 6 ? "complex numbers" : "SampleFormat " + format;
    return Stream.of(NumberType.values())
        .filter(one -> "uif".indexOf(one.kind()) + 1 == format && 8 * one.bytes() == bits)
        .findFirst()
        .orElseThrow(() -> unread(file, what + " with " + bits + " bits", "-ot Float32"));
  }

  private static int predictorOf(InputFile file, TiffPage page, @Nullable NumberType type) {
    int compression = page.compression();
    if (compression == 1 || compression == PACK_BITS || FAX.contains(compression)) {
      return 1;
    }
    if (!WITH_PREDICTOR.contains(compression)) {
      String name = OTHER_COMPRESSIONS.getOrDefault(compression, "number " + compression);
      throw unread(file, "the compression " + name, "-co COMPRESS=DEFLATE");
    }
    int predictor = page.number(TIFF.TAG_PREDICTOR, 1);
    if (predictor != 1 && (type == null || predictor < 1 || predictor > 3)) {
      String what = "the predictor " + predictor + " with " + page.bits() + " bits";
      throw unread(file, what, "-co PREDICTOR=1");
    }
    if (predictor == 3 && file.startsWith("MM")) {
      // Some versions of libtiff write these with swapped bytes, and nothing marks their files.
      throw file.fault(
          "programs disagree on the predictor 3 in a big-endian TIFF",
          "save the original as little-endian, or without a predictor");
    }
    return predictor;
  }

  private static InputException unread(InputFile file, String what, String option) {
    return file.fault(
        "the TIFF uses " + what + ", which Varve does not read",
        "convert it, as with gdal_translate " + option);
  }

  /** Hands a block to the library as a grey TIFF of its own, whose pixels are the bytes. */
  private byte[] decompress(byte[] stored, int rows, ImageReader reader) throws IOException {
    if (page.number(TIFF.TAG_FILL_ORDER, 1) == 2) {
      for (int i = 0; i < stored.length; i++) {
        stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
      }
    }
    if (page.compression() == 1) {
      return stored;
    }
    TiffDirectory tags =
        FAX.contains(page.compression())
            ? new TiffDirectory(blockWidth, rows, 1)
            : new TiffDirectory(rowBytes, rows, 8);
    tags.put(TIFF.TAG_COMPRESSION, TiffDirectory.SHORT, 1, page.compression());
    for (int tag : new int[] {TIFF.TAG_GROUP3OPTIONS, TIFF.TAG_GROUP4OPTIONS}) {
      tags.put(tag, TiffDirectory.LONG, 1, page.number(tag, 0));
    }
    ByteArrayOutputStream tiff = new ByteArrayOutputStream();
    tiff.writeBytes(TiffDirectory.header(TiffDirectory.HEADER_BYTES));
    tiff.writeBytes(tags.encode(TiffDirectory.HEADER_BYTES, stored.length, true));
    tiff.writeBytes(stored);
    reader.setInput(new ByteArrayImageInputStream(tiff.toByteArray()));
    Raster raster = reader.readRaster(0, null);
    return ((DataBufferByte) raster.getDataBuffer()).getData();
  }

  /** Predictor 2 stores the differences of samples, and 3 those of bytes sorted by significance. */
  private void undoPredictor(int predictor, ByteBuffer row) {
    int size = predictor == 2 ? bits / 8 : 1;
    int step = size * interleaved;
    for (int at = step; at < rowBytes; at += size) {
      switch (size) {
        case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - step)));
        case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - step)));
        case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - step));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - step));
      }
    }
    if (predictor == 3) {
      byte[] sorted = new byte[rowBytes];
      row.get(0, sorted);
      int samples = blockWidth * interleaved;
      for (int i = 0; i < rowBytes; i++) {
        row.put(i % samples * (bits / 8) + i / samples, sorted[i]);
      }
    }
  }
}
