package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes codes as a grey TIFF, with north up and a page for each layer. */
final class TiffWriter implements GridWriter {
  private static final int TAGS = 10;
  private static final int DIRECTORY_BYTES = 2 + 12 * TAGS + 4;
  private static final short SHORT = 3;
  private static final short LONG = 4;

  @Override
  public List<String> extensions() {
    return List.of("tif", "tiff");
  }

  @Override
  public void check(Path file, GridSpec spec, int count) {
    GridWriter.checkSingle(file, count);
    if (4L * spec.cells() + (DIRECTORY_BYTES + 1L) * spec.nz() > Integer.MAX_VALUE) {
      throw new InputException(file, "a TIFF cannot hold a grid of " + spec, "write .npy or .vti");
    }
  }

  @Override
  public void write(GridStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    int[] codes = stack.codes();
    // Few viewers show signed bytes.
    IntegerType type =
        Stream.of(IntegerType.UINT8, IntegerType.UINT16, IntegerType.INT16)
            .filter(candidate -> candidate.holds(codes))
            .findFirst()
            .orElse(IntegerType.INT32);
    int pixelBytes = spec.nx() * spec.ny() * type.bytes;
    int padding = pixelBytes % 2;
    byte[] cells = stack.next();
    out.write(new byte[] {'I', 'I', 42, 0, 8, 0, 0, 0});
    int start = 8;
    for (int z = 0; z < spec.nz(); z++) {
      ByteBuffer page = ByteBuffer.allocate(DIRECTORY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
      page.putShort((short) TAGS);
      tag(page, 256, LONG, spec.nx()); // ImageWidth
      tag(page, 257, LONG, spec.ny()); // ImageLength
      tag(page, 258, SHORT, 8 * type.bytes); // BitsPerSample
      tag(page, 259, SHORT, 1); // Compression: none
      tag(page, 262, SHORT, 1); // PhotometricInterpretation: black is zero
      tag(page, 273, LONG, start + DIRECTORY_BYTES); // StripOffsets
      tag(page, 277, SHORT, 1); // SamplesPerPixel
      tag(page, 278, LONG, spec.ny()); // RowsPerStrip
      tag(page, 279, LONG, pixelBytes); // StripByteCounts
      tag(page, 339, SHORT, type.signed ? 2 : 1); // SampleFormat
      start += DIRECTORY_BYTES + pixelBytes + padding;
      out.write(page.putInt(z == spec.nz() - 1 ? 0 : start).array());
      for (int y = spec.ny() - 1; y >= 0; y--) {
        type.write(out, codes, cells, spec.index(0, y, z), spec.index(0, y, z) + spec.nx());
      }
      out.write(new byte[padding]);
    }
  }

  private static void tag(ByteBuffer page, int tag, short type, int value) {
    page.putShort((short) tag).putShort(type).putInt(1).putInt(value);
  }
}
