package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads PNG and TIFF pictures, with y upwards. */
public final class PngTiffReader implements GridReader {
  private static final long MOST_PIXELS = 250_000_000;
  // Deflate packs 1,032 bytes into one at best, and a byte may hold 8 pixels.
  private static final int MOST_PIXELS_A_BYTE = 10_000;
  private static final Pattern MORE_THAN_STATISTICS =
      Pattern.compile("<(GeoTransform|GCPList|NoDataValue|Scale|Offset)\\b");

  @Override
  public boolean recognizes(InputFile file) {
    return Stream.of("\u0089PNG", "II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(file::startsWith);
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.local().toFile())) {
      try {
        if (file.startsWith("\u0089PNG")) {
          PngReader.read(file, in, settings, builder);
        } else {
          new TiffReader(file, in, settings, builder).read();
        }
      } catch (InputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        // Decoders report damage with exceptions of many classes.
        throw damaged(file);
      } catch (OutOfMemoryError e) {
        throw file.fault(
            "the picture is damaged, or too large for Java's memory",
            "crop it, or raise the limit, as in VARVE_OPTS=-Xmx16g");
      }
    }
    warnOfSideFiles(file, builder);
  }

  static InputException damaged(InputFile file) {
    return file.fault("the picture is damaged or cut short", "export or copy it again");
  }

  /** Refuses a size that is too large, or that the file cannot hold. */
  static void checkSize(InputFile file, double pixels) throws IOException {
    String has = Text.format("the header promises %,.0f pixels, ", pixels);
    if (pixels > MOST_PIXELS) {
      throw file.fault(has + "and the most is 250,000,000", "crop it");
    }
    if (pixels > 1e6 + (double) MOST_PIXELS_A_BYTE * file.size()) {
      throw file.fault(has + "more than " + file.size() + " bytes can hold", "copy it again");
    }
  }

  /** A GIS may keep a picture's place, mask or no-data value in files beside it. */
  private static void warnOfSideFiles(InputFile file, GridBuilder builder) throws IOException {
    String name = String.valueOf(file.path().getFileName());
    String stem = name.replaceFirst("\\.[^.]*$", "");
    String world = stem + (file.startsWith("\u0089PNG") ? ".pgw" : ".tfw");
    for (String other : List.of(world, stem + ".wld", name + ".msk", name + ".aux.xml")) {
      Path side = file.path().resolveSibling(other);
      if (Files.isRegularFile(side) && (!other.endsWith(".xml") || changesGrid(side))) {
        builder.warn(other + " is not read; gdal_translate puts what it says into a GeoTIFF");
      }
    }
  }

  private static boolean changesGrid(Path xml) throws IOException {
    try (InputStream in = Files.newInputStream(xml)) {
      String text = new String(in.readNBytes(1 << 20), StandardCharsets.ISO_8859_1);
      return MORE_THAN_STATISTICS.matcher(text).find();
    }
  }
}
