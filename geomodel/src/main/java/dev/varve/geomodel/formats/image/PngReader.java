package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.ReadSettings;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Reads a PNG's grey levels, palette indices or colours. A transparent pixel has no data. */
final class PngReader {
  private static final int SIGNATURE_BYTES = 8;
  private static final int BIT_DEPTH = 24;
  private static final int COLOUR_TYPE = 25;
  private static final int GREY = 0;

  private PngReader() {}

  static void read(InputFile file, ImageInputStream in, ReadSettings settings, GridBuilder builder)
      throws IOException {
    BufferedImage image;
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try {
      reader.setInput(in, false, true);
      PngTiffReader.checkSize(file, (double) reader.getWidth(0) * reader.getHeight(0));
      image = reader.read(0);
    } finally {
      reader.dispose();
    }
    int width = image.getWidth();
    int height = image.getHeight();
    Pixels pixels = pixels(image, file.head(), checkChunks(file));
    ArrayCursor cursor = ArrayCursor.ofPages(file, settings, 1, height, width);
    builder.start(cursor.spec(), cursor.count());
    if (image.getRaster().getNumBands() >= 3) {
      Colours colours = new Colours(file, file.head()[BIT_DEPTH]);
      colours.add(pixels, width, height);
      colours.name(builder);
      pixels = colours.codes(pixels);
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        builder.put(cursor.grid(), cursor.cell(), pixels.at(x, y, 0));
        cursor.advance();
      }
    }
  }

  // Samples are taken raw, since Java's conversion of grey to colour changes the levels.
  private static Pixels pixels(BufferedImage image, byte[] head, ByteBuffer transparency) {
    Raster raster = image.getRaster();
    if (head[COLOUR_TYPE] == GREY) {
      // Java stretches levels of 1, 2 or 4 bits to 8 if one of them is transparent.
      int stretch =
          ((1 << raster.getSampleModel().getSampleSize(0)) - 1) / ((1 << head[BIT_DEPTH]) - 1);
      int clear = transparency.remaining() == 2 ? transparency.getChar() : -1;
      return (x, y, band) -> {
        int level = raster.getSample(x, y, 0) / stretch;
        return level == clear ? Double.NaN : level;
      };
    }
    if (image.getColorModel() instanceof IndexColorModel palette) {
      return (x, y, band) -> {
        int index = raster.getSample(x, y, 0);
        return palette.hasAlpha() && palette.getAlpha(index) == 0 ? Double.NaN : index;
      };
    }
    int alpha = image.getColorModel().hasAlpha() ? raster.getNumBands() - 1 : -1;
    return (x, y, band) ->
        alpha > 0 && raster.getSample(x, y, alpha) == 0 ? Double.NaN : raster.getSample(x, y, band);
  }

  /** Checks the checksums, which Java does not, and returns the content of the tRNS chunk. */
  private static ByteBuffer checkChunks(InputFile file) throws IOException {
    ByteBuffer transparency = ByteBuffer.allocate(0);
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()))) {
      in.skipNBytes(SIGNATURE_BYTES);
      while (true) {
        byte[] chunk = in.readNBytes(4 + in.readInt());
        String type = new String(chunk, 0, 4, StandardCharsets.US_ASCII);
        if (type.equals("IEND")) {
          return transparency;
        }
        CRC32 checksum = new CRC32();
        checksum.update(chunk);
        if (in.readInt() != (int) checksum.getValue()
            && Set.of("IHDR", "PLTE", "tRNS", "IDAT").contains(type)) {
          throw PngTiffReader.damaged(file);
        }
        if (type.equals("acTL") && ByteBuffer.wrap(chunk).getInt(4) > 1) {
          throw file.fault("this is an animated PNG", "save the frames as the pages of a TIFF");
        }
        if (type.equals("tRNS")) {
          transparency = ByteBuffer.wrap(chunk).position(4);
        }
      }
    }
  }
}
