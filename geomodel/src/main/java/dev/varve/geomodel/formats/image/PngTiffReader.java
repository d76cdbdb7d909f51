package dev.varve.geomodel.formats.image;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads PNG and TIFF pictures, with y upwards and a TIFF's pages as layers. */
public final class PngTiffReader implements GridReader {
  private static final long MOST_PIXELS = 250_000_000;
  private static final int MOST_PAGES = 10_000;
  // Deflate packs 1,032 bytes into one at best, and a byte may hold 8 pixels.
  private static final int MOST_PIXELS_A_BYTE = 10_000;
  private static final int SUBFILE_TYPE = 254;
  private static final int SAMPLE_FORMAT = 339;
  private static final int PIXEL_SCALE = 33_550;
  private static final int TIE_POINT = 33_922;
  private static final int GDAL_NO_DATA = 42_113;

  @Override
  public boolean recognizes(InputFile file) {
    return file.startsWith("\u0089PNG")
        || Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(file::startsWith);
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    if (file.startsWith("II+") || file.startsWith("MM\0+")) {
      throw file.fault("this is a BigTIFF", "save it as a classic TIFF");
    }
    boolean tiff = !file.startsWith("\u0089PNG");
    List<BufferedImage> pages = new ArrayList<>();
    Map<Integer, List<String>> tags = new HashMap<>();
    ImageReader reader = ImageIO.getImageReadersByFormatName(tiff ? "tiff" : "png").next();
    try (ImageInputStream in = new FileImageInputStream(file.local().toFile())) {
      try {
        reader.setInput(in, false, !tiff);
        for (int page : tiff ? pagesOf(file, reader) : List.of(0)) {
          checkSize(file, reader.getWidth(page), reader.getHeight(page), pages.size() + 1);
          pages.add(reader.read(page));
        }
        if (tiff) {
          in.seek(0);
          reader.setInput(in);
          readTags(reader, tags);
        }
      } catch (InputException e) {
        throw e;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        // ImageIO reports damage with exceptions of many classes, and trusts the sizes of tiles.
        throw file.fault(
            "the picture is damaged, cut short, or of a kind that Java does not decode",
            "copy it again, or save it as PNG or as TIFF with LZW or no compression");
      }
    } finally {
      reader.dispose();
    }
    BufferedImage first = pages.get(0);
    ArrayCursor cursor =
        ArrayCursor.ofPages(file, settings, pages.size(), first.getHeight(), first.getWidth());
    // Varve writes the layers of one map after those of another.
    List<String> maps = MetadataTag.find(file).maps();
    List<BufferedImage> kept = pages;
    if (!maps.isEmpty() && pages.size() % maps.size() == 0) {
      int nz = pages.size() / maps.size();
      List<Integer> chosen = Arrays.stream(settings.select(file, maps)).boxed().toList();
      builder.nameArrays(chosen.stream().map(maps::get).toList());
      kept = chosen.stream().flatMap(i -> pages.subList(i * nz, (i + 1) * nz).stream()).toList();
      List<Long> shape =
          List.of(
              (long) chosen.size(), (long) nz, (long) first.getHeight(), (long) first.getWidth());
      cursor = new ArrayCursor(file, "nzyx", shape, false).reverse('y');
    }
    tags.getOrDefault(GDAL_NO_DATA, List.of())
        .forEach(mark -> builder.markNoData(Numbers.parse(Text.trim(mark))));
    builder.start(placed(cursor.spec(), tags), cursor.count());
    List<String> format = tags.getOrDefault(SAMPLE_FORMAT, List.of());
    new PixelDecoder(file, kept, format.contains("2")).copy(cursor, builder);
  }

  /** The pages at full size, without previews and masks. */
  private static List<Integer> pagesOf(InputFile file, ImageReader reader) throws IOException {
    List<Integer> pages = new ArrayList<>(List.of(0));
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    // Damaged pages may link in a loop, so they are not counted beforehand.
    for (int page = 1; hasPage(reader, page); page++) {
      if (page == MOST_PAGES) {
        throw file.fault("there are more than 10,000 pages", "save it as .npy");
      }
      TIFFField type =
          TIFFDirectory.createFromMetadata(reader.getImageMetadata(page))
              .getTIFFField(SUBFILE_TYPE);
      if (type != null && (type.getAsInt(0) & 0b101) != 0) {
        continue;
      }
      if (reader.getWidth(page) != width || reader.getHeight(page) != height) {
        throw file.fault(
            "page " + (page + 1) + " differs in size from the first",
            "give all layers the same size");
      }
      pages.add(page);
    }
    checkSize(file, width, height, pages.size());
    return pages;
  }

  private static boolean hasPage(ImageReader reader, int page) throws IOException {
    try {
      return reader.getWidth(page) >= 0;
    } catch (IndexOutOfBoundsException e) {
      return false;
    }
  }

  private static void checkSize(InputFile file, int width, int height, int pages)
      throws IOException {
    double pixels = (double) width * height * pages;
    String has = Text.format("the header promises %,.0f pixels, ", pixels);
    if (pixels > MOST_PIXELS) {
      throw file.fault(has + "and the most is 250,000,000", "crop it");
    }
    if (pixels > 1e6 + (double) MOST_PIXELS_A_BYTE * file.size()) {
      throw file.fault(has + "more than " + file.size() + " bytes can hold", "copy it again");
    }
  }

  /** Java keeps tags that it does not know only if asked while it decodes pixels. */
  private static void readTags(ImageReader reader, Map<Integer, List<String>> tags)
      throws IOException {
    TIFFImageReadParam corner = new TIFFImageReadParam();
    corner.setReadUnknownTags(true);
    corner.setSourceRegion(new Rectangle(1, 1));
    reader.read(0, corner);
    TIFFDirectory directory = TIFFDirectory.createFromMetadata(reader.getImageMetadata(0));
    for (int tag : new int[] {SAMPLE_FORMAT, PIXEL_SCALE, TIE_POINT, GDAL_NO_DATA}) {
      TIFFField field = directory.getTIFFField(tag);
      if (field != null) {
        tags.put(
            tag, IntStream.range(0, field.getCount()).mapToObj(field::getValueAsString).toList());
      }
    }
  }

  /** A GeoTIFF ties a pixel's upper left corner to a place on the map. */
  private static GridSpec placed(GridSpec spec, Map<Integer, List<String>> tags) {
    double[] scale = numbers(tags, PIXEL_SCALE);
    double[] tie = numbers(tags, TIE_POINT);
    if (scale.length < 2 || tie.length < 6 || scale[0] <= 0 || scale[1] <= 0) {
      return spec;
    }
    return spec.withCell(scale[0], scale[1], 1)
        .withOrigin(tie[3] - tie[0] * scale[0], tie[4] + (tie[1] - spec.ny()) * scale[1], 0);
  }

  private static double[] numbers(Map<Integer, List<String>> tags, int tag) {
    return tags.getOrDefault(tag, List.of()).stream()
        .mapToDouble(Numbers::parse)
        .takeWhile(number -> Math.abs(number) < 1e15)
        .toArray();
  }
}
