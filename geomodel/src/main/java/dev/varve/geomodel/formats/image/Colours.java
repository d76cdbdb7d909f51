package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.grid.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Gives each colour of a picture a code: its rank, or its level if all colours are grey. */
final class Colours {
  private static final int GREY_LEVELS = 256;

  private final InputFile file;
  private final int shift;
  private final BitSet seen = new BitSet();
  private final Map<Integer, Long> exact = new HashMap<>();
  private int[] ranked = {};

  /** For pictures with so many bits in each of red, green and blue. */
  Colours(InputFile file, int bits) {
    this.file = file;
    this.shift = Math.max(0, bits - 8);
  }

  /** Notes the colours of a page. */
  void add(Pixels page, int width, int height) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (Double.isNaN(page.at(x, y, 0))) {
          continue;
        }
        int rgb = (int) pack(page, x, y, shift, 8);
        seen.set(rgb);
        if (shift > 0 && exact.size() <= GREY_LEVELS) {
          long full = pack(page, x, y, 0, 16);
          if (exact.computeIfAbsent(rgb, key -> full) != full) {
            throw file.fault(
                "some 16-bit colours differ only in their low bits",
                "save it as grey, or with 8 bits a colour");
          }
        }
      }
    }
  }

  /** Whether all colours are grey. Such a picture means the same as one saved in grey. */
  boolean areGrey() {
    return seen.stream().allMatch(rgb -> rgb == (rgb & 0xFF) * 0x010101);
  }

  /** Ranks the colours, once all pages are added, and names the facies after them. */
  void name(GridBuilder builder) {
    if (areGrey()) {
      return;
    }
    if (seen.cardinality() > Grid.MAX_FACIES) {
      throw file.fault(
          "the picture has " + seen.cardinality() + " colours, so these are not facies",
          "give each facies one flat colour, and save it without smoothing or JPEG compression");
    }
    ranked = seen.stream().toArray();
    for (int rank = 0; rank < ranked.length; rank++) {
      builder.nameFacies(rank, Text.format("#%06x", ranked[rank]));
    }
  }

  /** A page as one band of codes, once the colours are named. */
  Pixels codes(Pixels page) {
    return (x, y, band) -> {
      if (Double.isNaN(page.at(x, y, 0))) {
        return Double.NaN;
      }
      int rgb = (int) pack(page, x, y, shift, 8);
      return ranked.length == 0 ? rgb & 0xFF : Arrays.binarySearch(ranked, rgb);
    };
  }

  private static long pack(Pixels page, int x, int y, int shift, int bits) {
    long packed = 0;
    for (int band = 0; band < 3; band++) {
      packed = (packed << bits) | ((long) page.at(x, y, band) >> shift);
    }
    return packed;
  }
}
