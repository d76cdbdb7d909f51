package dev.varve.geomodel.formats.input;

import dev.varve.geomodel.grid.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Unpacks gzip and zip, within a limit. */
final class Archives {
  private static final long MOST_UNPACKED = 1L << 32;
  private static final int BUFFER_BYTES = 1 << 16;
  // What macOS and Windows add to a zip unasked.
  private static final Pattern CLUTTER =
      Pattern.compile("__MACOSX/.*|(.*/)?(\\.DS_Store|Thumbs\\.db|desktop\\.ini)");

  /** Bytes that can be read from their start many times. */
  @FunctionalInterface
  interface Source {
    InputStream open() throws IOException;
  }

  private Archives() {}

  static Source gunzip(Source packed) {
    return () -> {
      InputStream in = packed.open();
      try {
        return new GZIPInputStream(in, BUFFER_BYTES);
      } catch (IOException e) {
        in.close();
        throw e;
      }
    };
  }

  static ZipFile openZip(Path file, Path local) throws IOException {
    try {
      // Names that are not marked as UTF-8 may hold any byte.
      return new ZipFile(local.toFile(), StandardCharsets.ISO_8859_1);
    } catch (IllegalArgumentException e) {
      throw damaged(file);
    }
  }

  static List<ZipEntry> files(Path file, ZipFile zip) {
    try {
      return zip.stream()
          .filter(entry -> !entry.isDirectory() && !CLUTTER.matcher(entry.getName()).matches())
          .map(ZipEntry.class::cast)
          .toList();
    } catch (IllegalArgumentException e) {
      throw damaged(file);
    }
  }

  /** An entry's bytes, with the check of their sum that ZipFile leaves out. */
  static Source of(Path file, ZipFile zip, ZipEntry entry) {
    checkSize(file, entry.getSize());
    return () ->
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] into, int start, int length) throws IOException {
            int count = super.read(into, start, length);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw damaged(file);
            }
            return count;
          }
        };
  }

  static InputFile.Member only(Path file, Map<String, InputFile.Member> members) {
    if (members.containsKey("[Content_Types].xml") || members.containsKey("content.xml")) {
      throw new InputException(
          file, "this is an Excel workbook or another office document", "save the sheet as CSV");
    }
    if (members.size() > 1 && members.keySet().stream().anyMatch(name -> name.endsWith(".shp"))) {
      throw new InputException(
          file,
          "this is a zipped shapefile, which Varve does not read",
          "export points as CSV, or rasterize polygons to GeoTIFF");
    }
    if (members.size() != 1) {
      throw new InputException(
          file,
          "the zip holds " + members.size() + " files, not one",
          "unpack it, and give the file to read");
    }
    return members.values().iterator().next();
  }

  /** The unpacked bytes, refused once there have been too many. */
  static InputStream limited(Path file, InputStream unpacked) {
    return new FilterInputStream(unpacked) {
      private long size;

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int count = super.read(into, start, length);
        size += count;
        checkSize(file, size);
        return count;
      }
    };
  }

  /** Counts unpacked bytes without keeping them, and stops soon after {@code enough}. */
  static long measure(Path file, Source source, double enough) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long size = 0;
    try (InputStream in = source.open()) {
      for (int count = in.read(buffer); count >= 0 && size < enough; count = in.read(buffer)) {
        size += count;
        checkSize(file, size);
      }
    }
    return size;
  }

  static InputException damaged(Path file) {
    return new InputException(
        file, "the file is damaged or cut short", "copy or download it again");
  }

  private static void checkSize(Path file, long size) {
    if (size > MOST_UNPACKED) {
      throw new InputException(file, "it unpacks to more than 4 GiB", "unpack it first");
    }
  }
}
