package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.grid.Grid;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Turns pixels into values: a grey level or a palette's index as it is, and a colour as its rank
 * among the picture's colours. A transparent pixel has no data.
 */
final class PixelDecoder {
  private final List<BufferedImage> pages;
  private final boolean signed;
  private final int[] colours;

  PixelDecoder(InputFile file, List<BufferedImage> pages, boolean signed) {
    this.pages = pages;
    this.signed = signed;
    BitSet seen = new BitSet();
    for (BufferedImage page : pages) {
      if (isColour(page) != isColour(pages.get(0))) {
        throw file.fault("only some pages are in colour", "save all pages alike");
      }
      for (int y = 0; isColour(page) && y < page.getHeight(); y++) {
        for (int argb : colourRow(page, y)) {
          if (argb >>> 24 != 0) {
            seen.set(argb & 0xFFFFFF);
          }
        }
      }
    }
    // A grey picture means the same whether or not it was saved in colour.
    boolean grey = seen.stream().allMatch(rgb -> rgb == (rgb & 0xFF) * 0x010101);
    if (!grey && seen.cardinality() > Grid.MAX_FACIES) {
      throw file.fault(
          "the picture has " + seen.cardinality() + " colours, so these are not facies",
          "give each facies one flat colour, and save it without smoothing or JPEG compression");
    }
    colours = grey ? new int[0] : seen.stream().toArray();
  }

  /** Sets the cells of {@code cursor}, page by page and from the top row down. */
  void copy(ArrayCursor cursor, GridBuilder builder) {
    for (int rank = 0; rank < colours.length; rank++) {
      builder.nameFacies(rank, Text.format("#%06x", colours[rank]));
    }
    for (BufferedImage page : pages) {
      for (int y = 0; y < page.getHeight(); y++) {
        for (double value : isColour(page) ? ranks(page, y) : samples(page, y)) {
          builder.put(cursor.grid(), cursor.cell(), value);
          cursor.advance();
        }
      }
    }
  }

  private double[] ranks(BufferedImage page, int y) {
    return Arrays.stream(colourRow(page, y))
        .mapToDouble(argb -> argb >>> 24 == 0 ? Double.NaN : rank(argb & 0xFFFFFF))
        .toArray();
  }

  private int rank(int rgb) {
    return colours.length == 0 ? rgb & 0xFF : Arrays.binarySearch(colours, rgb);
  }

  // Samples are taken raw, since Java's conversion of grey to colour changes the levels.
  private double[] samples(BufferedImage page, int y) {
    Raster raster = page.getRaster();
    ColorModel model = page.getColorModel();
    double[] row = raster.getSamples(0, y, page.getWidth(), 1, 0, new double[page.getWidth()]);
    int type = raster.getTransferType();
    for (int x = 0; x < row.length; x++) {
      boolean clear =
          model instanceof IndexColorModel palette
              ? palette.hasAlpha() && palette.getAlpha((int) row[x]) == 0
              : raster.getNumBands() > 1 && raster.getSampleDouble(x, y, 1) == 0;
      if (clear) {
        row[x] = Double.NaN;
      } else if (signed && type == DataBuffer.TYPE_BYTE) {
        row[x] = (byte) (int) row[x];
      } else if (!signed && type == DataBuffer.TYPE_INT && row[x] < 0) {
        row[x] += 0x1p32;
      }
    }
    return row;
  }

  private static boolean isColour(BufferedImage page) {
    return page.getRaster().getNumBands() >= 3;
  }

  private static int[] colourRow(BufferedImage page, int y) {
    Raster raster = page.getRaster();
    int bands = raster.getNumBands();
    int[] samples = raster.getPixels(0, y, page.getWidth(), 1, new int[page.getWidth() * bands]);
    int shift = Math.max(0, raster.getSampleModel().getSampleSize(0) - 8);
    boolean alpha = page.getColorModel().hasAlpha();
    int[] row = new int[page.getWidth()];
    for (int x = 0; x < row.length; x++) {
      row[x] = alpha && samples[(x + 1) * bands - 1] == 0 ? 0 : 0xFF;
      for (int band = 0; band < 3; band++) {
        row[x] = (row[x] << 8) | ((samples[x * bands + band] >> shift) & 0xFF);
      }
    }
    return row;
  }
}
