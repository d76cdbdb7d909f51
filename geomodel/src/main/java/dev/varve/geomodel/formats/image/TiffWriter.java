package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.spi.GridWriter;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.NumberType;
import dev.varve.geomodel.formats.spi.PropertyStack;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;

/** Writes a grey TIFF of codes or floats, with north up and a page for each layer of each map. */
public final class TiffWriter implements GridWriter {
  private static final int HEADER_BYTES = 8;
  private static final int TAG_BYTES = 12;
  private static final short ASCII = 2;
  private static final short SHORT = 3;
  private static final short LONG = 4;

  @Override
  public void check(Path file, GridSpec spec, int discrete, int continuous) {
    GridWriter.checkSingle(file, discrete);
    int count = discrete + continuous;
    if (count * (4L * spec.cells() + (directoryBytes(continuous > 0) + 1L) * spec.nz())
        > Integer.MAX_VALUE) {
      String what = count == 1 ? "a grid" : count + " maps";
      throw new InputException(
          file, "a TIFF cannot hold " + what + " of " + spec, "write .npy or .vti");
    }
  }

  @Override
  public void write(PropertyStack stack, OutputStream out, Path file) throws IOException {
    GridSpec spec = stack.spec();
    boolean floats = stack.discrete() < stack.properties().size();
    // Few viewers show signed bytes.
    NumberType type =
        floats
            ? NumberType.FLOAT32
            : stack.first().storedAs(NumberType.UINT8, NumberType.UINT16, NumberType.INT16);
    // The description names the maps. All offsets must be even.
    String text = floats ? stack.title() + MetadataTag.of(stack).text() + "\n\0" : "";
    int start = HEADER_BYTES + text.length() + text.length() % 2;
    ByteBuffer header = ByteBuffer.allocate(start).order(ByteOrder.LITTLE_ENDIAN);
    header.put(new byte[] {'I', 'I', 42, 0}).putInt(start);
    out.write(header.put(text.getBytes(StandardCharsets.US_ASCII)).array());
    int pixelBytes = spec.nx() * spec.ny() * type.bytes();
    int padding = pixelBytes % 2;
    int pagesLeft = stack.properties().size() * spec.nz();
    while (pagesLeft > 0) {
      IntToDoubleFunction values = stack.next();
      for (int z = 0; z < spec.nz(); z++) {
        ByteBuffer page =
            ByteBuffer.allocate(directoryBytes(floats)).order(ByteOrder.LITTLE_ENDIAN);
        page.putShort((short) (page.capacity() / TAG_BYTES));
        tag(page, 256, LONG, spec.nx()); // ImageWidth
        tag(page, 257, LONG, spec.ny()); // ImageLength
        tag(page, 258, SHORT, 8 * type.bytes()); // BitsPerSample
        tag(page, 259, SHORT, 1); // Compression: none
        tag(page, 262, SHORT, 1); // PhotometricInterpretation: black is zero
        if (floats) { // ImageDescription
          page.putShort((short) 270).putShort(ASCII).putInt(text.length()).putInt(HEADER_BYTES);
        }
        tag(page, 273, LONG, start + page.capacity()); // StripOffsets
        tag(page, 277, SHORT, 1); // SamplesPerPixel
        tag(page, 278, LONG, spec.ny()); // RowsPerStrip
        tag(page, 279, LONG, pixelBytes); // StripByteCounts
        tag(page, 339, SHORT, floats ? 3 : type.kind() == 'i' ? 2 : 1); // SampleFormat
        start += page.capacity() + pixelBytes + padding;
        out.write(page.putInt(--pagesLeft == 0 ? 0 : start).array());
        for (int y = spec.ny() - 1; y >= 0; y--) {
          type.write(out, values, spec.index(0, y, z), spec.index(0, y, z) + spec.nx());
        }
        out.write(new byte[padding]);
      }
    }
  }

  /** A page starts with the number of its tags, the tags, and the offset of the next page. */
  private static int directoryBytes(boolean described) {
    return 2 + TAG_BYTES * (described ? 11 : 10) + 4;
  }

  private static void tag(ByteBuffer page, int tag, short type, int value) {
    page.putShort((short) tag).putShort(type).putInt(1).putInt(value);
  }
}
