package dev.varve.geomodel.formats.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.varve.geomodel.formats.input.InputFile;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;

/** The tags of one of a TIFF's pictures, which may be a layer, a preview or a mask. */
record TiffPage(int index, Directory tags) {
  private static final int MOST_PAGES = 10_000;

  /** All pages of a classic TIFF or a BigTIFF. */
  static List<TiffPage> readAll(InputFile file, ImageInputStream in) throws IOException {
    int count = count(file, in);
    in.seek(0);
    CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
    return IntStream.range(0, count).mapToObj(i -> new TiffPage(i, all.getDirectory(i))).toList();
  }

  /** Follows the links between pages, since the library ends quietly at a broken one. */
  private static int count(InputFile file, ImageInputStream in) throws IOException {
    in.setByteOrder(file.startsWith("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    boolean big = file.startsWith("II+") || file.startsWith("MM\0+");
    in.seek(big ? 8 : 4);
    for (int count = 0; count <= MOST_PAGES; count++) {
      long next = big ? in.readLong() : in.readUnsignedInt();
      if (next == 0) {
        return count;
      }
      in.seek(next);
      in.skipBytes(big ? 20 * in.readLong() : 12L * in.readUnsignedShort());
    }
    throw file.fault("there are more than 10,000 pages, or they form a loop", "save it as .npy");
  }

  boolean has(int tag) {
    return tags.getEntryById(tag) != null;
  }

  /** A tag's numbers, or none without the tag. */
  double[] numbers(int tag) {
    Entry entry = tags.getEntryById(tag);
    if (entry == null) {
      return new double[0];
    }
    Object value = entry.getValue();
    return value instanceof Number one
        ? new double[] {one.doubleValue()}
        : IntStream.range(0, Array.getLength(value))
            .mapToDouble(i -> Array.getDouble(value, i))
            .toArray();
  }

  /** A tag's first number. */
  int number(int tag, int absent) {
    return has(tag) ? (int) numbers(tag)[0] : absent;
  }

  /** A tag's text, which is empty without the tag. */
  String text(int tag) throws IOException {
    Entry entry = tags.getEntryById(tag);
    if (entry != null && entry.getValue() instanceof IOException cutShort) {
      throw cutShort;
    }
    return entry == null ? "" : entry.getValueAsString();
  }

  int width() {
    return number(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  int height() {
    return number(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  int bands() {
    return number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  int bits() {
    return number(TIFF.TAG_BITS_PER_SAMPLE, 1);
  }

  /** 1 for unsigned integers, 2 for signed ones, and 3 for floats. */
  int sampleFormat() {
    return number(TIFF.TAG_SAMPLE_FORMAT, 1);
  }

  int photometric() {
    return number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
  }

  int compression() {
    return number(TIFF.TAG_COMPRESSION, 1);
  }

  int orientation() {
    return number(TIFF.TAG_ORIENTATION, 1);
  }

  boolean isJpeg() {
    return compression() == 6 || compression() == 7;
  }

  boolean isPreview() {
    return (number(TIFF.TAG_SUBFILE_TYPE, 0) & 1) != 0 || number(255, 1) == 2;
  }

  boolean isMask() {
    return (number(TIFF.TAG_SUBFILE_TYPE, 0) & 4) != 0;
  }

  /** The band of opacity, or -1. */
  int alphaBand() {
    double[] extra = numbers(TIFF.TAG_EXTRA_SAMPLES);
    for (int i = 0; i < extra.length; i++) {
      if (extra[i] == 1 || extra[i] == 2) {
        return bands() - extra.length + i;
      }
    }
    return extra.length == 0 && photometric() == 2 && bands() == 4 ? 3 : -1;
  }
}
