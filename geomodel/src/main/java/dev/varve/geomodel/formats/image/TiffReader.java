package dev.varve.geomodel.formats.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;

/** Makes layers and maps of a TIFF's pages and bands. */
final class TiffReader {
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int IMAGE_DEPTH = 32_997;
  // Samples below this would all look black, so they are more likely codes than colours.
  private static final int DARK = 32;
  private static final Map<Integer, String> COLOUR_SPACES =
      Map.of(5, "CMYK", 6, "YCbCr", 8, "CIELab", 9, "ICCLab", 10, "ITULab");
  private static final Pattern NUMPY_4D =
      Pattern.compile("\"shape\": \\[(\\d{1,5}), \\d+, \\d+, \\d+]");
  private static final Pattern IMAGEJ_COUNT = Pattern.compile("(?m)^images=(\\d{1,9})$");
  private static final Pattern IMAGEJ_AXIS =
      Pattern.compile("(?m)^(channels|slices|frames)=(?!1$)");

  private final InputFile file;
  private final ImageInputStream in;
  private final ReadSettings settings;
  private final GridBuilder builder;
  private final List<TiffPage> all;
  private final List<TiffPage> pages;
  private final TiffPage first;
  private final GeoTiff geo;
  private final int width;
  private final int height;
  private final int axesGiven;
  private boolean alphaIsData;
  private int decodedPage = -1;
  private Pixels decoded = (x, y, band) -> Double.NaN;

  /** One band of one page. */
  private record Plane(TiffPage page, int band) {}

  TiffReader(InputFile file, ImageInputStream in, ReadSettings settings, GridBuilder builder)
      throws IOException {
    this.file = file;
    this.in = in;
    this.settings = settings;
    this.builder = builder;
    all = TiffPage.readAll(file, in);
    List<TiffPage> full = all.stream().filter(p -> !p.isPreview() && !p.isMask()).toList();
    pages = full.isEmpty() ? all.subList(0, 1) : full;
    first = pages.get(0);
    geo = new GeoTiff(file, first);
    width = first.orientation() > 4 ? first.height() : first.width();
    height = first.orientation() > 4 ? first.width() : first.height();
    axesGiven = settings.axes() == null ? 0 : settings.axes().length();
  }

  void read() throws IOException {
    checkPages();
    GdalBands gdal = new GdalBands(file, first);
    if (gdal.isMarked()) {
      builder.markNoData(Double.NaN);
    }
    boolean colour = isColour();
    alphaIsData = first.photometric() == RGB && !colour;
    int[] bands =
        IntStream.range(0, colour ? 1 : first.bands())
            .filter(band -> alphaIsData || band != first.alphaBand())
            .toArray();
    List<Plane> planes = new ArrayList<>();
    for (int band : bands) {
      pages.forEach(page -> planes.add(new Plane(page, band)));
    }
    List<String> described = Arrays.stream(bands).mapToObj(gdal::description).toList();
    boolean named =
        !described.contains("") && described.stream().distinct().count() == bands.length;
    List<String> names = MetadataTag.find(file).maps();
    String guess = "";
    if (bands.length == 1) {
      names = names.isEmpty() || pages.size() % names.size() != 0 ? List.of() : names;
      builder.nameArrays(named && !colour && pages.size() == 1 ? described : List.of());
    } else if (pages.size() == 1 && axesGiven == 3 && settings.variable() == null) {
      names = List.of();
      builder.nameArrays(named && "nyx".equals(settings.axes()) ? described : List.of());
    } else if (named) {
      names = described;
    } else {
      names = Arrays.stream(bands).mapToObj(band -> "band_" + (band + 1)).toList();
      if (pages.size() == 1 && settings.variable() == null) {
        boolean layers = areWhole(bands);
        names = layers ? List.of() : names;
        guess =
            layers
                ? "layers; set `axes` to nyx if they are separate maps"
                : "separate maps; set `axes` to zyx if they are layers";
      }
    }
    copy(planes, names, colour);
    geo.warn(builder);
    if (!guess.isEmpty()) {
      builder.warn("the " + bands.length + " bands are taken as " + guess);
    }
  }

  /** Reads planes that hold the layers of one name after those of another, if there are names. */
  private void copy(List<Plane> planes, List<String> names, boolean colour) throws IOException {
    List<Plane> kept = planes;
    int count = 0;
    Matcher shape = NUMPY_4D.matcher(first.text(TIFF.TAG_IMAGE_DESCRIPTION));
    if (!names.isEmpty()) {
      int nz = planes.size() / names.size();
      List<Integer> chosen = Arrays.stream(settings.select(file, names)).boxed().toList();
      builder.nameArrays(chosen.stream().map(names::get).toList());
      kept = chosen.stream().flatMap(i -> planes.subList(i * nz, (i + 1) * nz).stream()).toList();
      count = chosen.size();
    } else if (first.bands() == 1 && axesGiven != 3 && shape.find()) {
      count = Integer.parseInt(shape.group(1)); // tifffile states the shape of NumPy's array.
    }
    ArrayCursor cursor = ArrayCursor.ofPages(file, settings, kept.size(), height, width);
    if (count > 0 && kept.size() % count == 0) {
      String axes = names.isEmpty() && axesGiven == 4 ? String.valueOf(settings.axes()) : "nzyx";
      List<Long> sizes =
          List.of((long) count, (long) (kept.size() / count), (long) height, (long) width);
      cursor = new ArrayCursor(file, axes, sizes, false).reverse(axes.charAt(2));
    }
    builder.start(geo.place(withLayers(cursor.spec())), cursor.count());
    Colours colours = new Colours(file, first.bits());
    for (int i = 0; colour && i < pages.size(); i++) {
      colours.add(pixels(pages.get(i), true), width, height);
    }
    colours.name(builder);
    for (Plane plane : kept) {
      Pixels pixels = pixels(plane.page(), colour);
      pixels = colour ? colours.codes(pixels) : pixels;
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          builder.put(cursor.grid(), cursor.cell(), pixels.at(x, y, plane.band()));
          cursor.advance();
        }
      }
    }
  }

  /** The grid with what Varve's own files say of z, for which GeoTIFF has no tags. */
  private GridSpec withLayers(GridSpec spec) {
    MetadataTag tag = MetadataTag.find(file);
    double dz = Numbers.parse(entry(tag, TiffWriter.THICKNESS));
    double z = Numbers.parse(entry(tag, TiffWriter.FIRST_Z));
    return spec.withCell(1, 1, dz > 0 && Double.isFinite(dz) ? dz : 1)
        .withOrigin(0, 0, Double.isFinite(z) ? z : 0);
  }

  private static String entry(MetadataTag tag, String key) {
    return tag.entries().stream()
        .filter(entry -> entry.startsWith(key))
        .map(entry -> entry.substring(key.length()))
        .findFirst()
        .orElse("");
  }

  private void checkPages() throws IOException {
    if (width < 1 || height < 1 || first.bands() < 1 || first.bands() > 65_535) {
      throw PngTiffReader.damaged(file);
    }
    PngTiffReader.checkSize(file, (double) width * height * pages.size() * first.bands());
    for (TiffPage page : pages) {
      String name = "page " + (page.index() + 1);
      if (page.width() != first.width()
          || page.height() != first.height()
          || page.orientation() != first.orientation()) {
        throw file.fault(
            name + " differs in size or orientation from the first",
            "give all layers the same size");
      }
      if (page.bands() != first.bands()
          || (page.photometric() == RGB) != (first.photometric() == RGB)) {
        throw file.fault(name + " differs in colour or bands from the first", "save all alike");
      }
      for (int tag : new int[] {GeoTiff.PIXEL_SCALE, GeoTiff.TIE_POINTS, GeoTiff.TRANSFORMATION}) {
        if (page.has(tag) && !Arrays.equals(page.numbers(tag), first.numbers(tag))) {
          throw file.fault(name + " lies elsewhere than the first", "save it as a file of its own");
        }
      }
      checkKind(page);
    }
    String description = first.text(TIFF.TAG_IMAGE_DESCRIPTION);
    Matcher count = IMAGEJ_COUNT.matcher(description);
    if (description.startsWith("ImageJ=")
        && pages.size() > 1
        && IMAGEJ_AXIS.matcher(description).results().count() > 1) {
      throw file.fault("this is an ImageJ hyperstack", "save one channel and frame to each file");
    }
    // GDAL copies these descriptions along with one page, so the file may be as it is meant.
    if (description.contains("\"truncated\": true")
        || (count.find() && Integer.parseInt(count.group(1)) > pages.size() * first.bands())) {
      builder.warn("the description tells of more layers than there are pages; reading the pages");
    }
  }

  private void checkKind(TiffPage page) {
    if (page.isJpeg() && page.bands() > 1) {
      throw file.fault(
          "lossy JPEG compression blurs the colours, so they cannot be facies",
          "save the original with LZW or Deflate compression");
    }
    if (page.isJpeg()) {
      builder.requireContinuous("a picture with lossy JPEG compression");
    }
    int photometric = page.photometric();
    if (photometric > PALETTE) {
      String space = COLOUR_SPACES.getOrDefault(photometric, "photometric type " + photometric);
      throw file.fault("the colours are in " + space, "save it as grey, RGB or with a palette");
    }
    if (page.number(IMAGE_DEPTH, 1) > 1) {
      throw file.fault("the TIFF uses ImageDepth", "save each layer as a page");
    }
    if (page.orientation() < 1 || page.orientation() > 8) {
      throw file.fault("the Orientation is " + page.orientation(), "save it with one of 1 to 8");
    }
  }

  /** GDAL and tifffile label any three or four bands as RGB, unless they are told otherwise. */
  private boolean isColour() throws IOException {
    boolean single = pages.size() == 1;
    if (first.photometric() != RGB
        || first.bands() < 3
        || first.sampleFormat() != 1
        || first.bits() > 16
        || (single && axesGiven == 3)) {
      return false;
    }
    if (axesGiven == 0 && looksLikeData()) {
      throw file.fault(
          "the " + first.bands() + " bands are labelled as colours, but look like data",
          single
              ? "set `axes` to zyx for layers, to nyx for separate maps, or to yx for colours"
              : "save it as grey, or set `axes` to zyx if they are colours");
    }
    return true;
  }

  /** Whether an RGB page has too many bands, or colours that the eye could not tell apart. */
  private boolean looksLikeData() throws IOException {
    if (first.bands() > (first.alphaBand() < 0 ? 3 : 4)) {
      return true;
    }
    Pixels stored = TiffPixels.decode(file, in, first, 0);
    boolean grey = true;
    for (int y = 0; y < first.height(); y++) {
      for (int x = 0; x < first.width(); x++) {
        for (int band = 0; band < first.bands(); band++) {
          if (stored.at(x, y, band) >= DARK) {
            return false;
          }
          grey &= stored.at(x, y, band) == (band < 3 ? stored.at(x, y, 0) : 0);
        }
      }
    }
    return !grey && first.bits() >= 8;
  }

  /** Whether some bands of the first page hold only whole numbers. */
  private boolean areWhole(int[] bands) throws IOException {
    Pixels pixels = pixels(first, false);
    for (int band : bands) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          double value = pixels.at(x, y, band);
          if (!Double.isNaN(value) && value != Math.rint(value)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** A page's values, upright. One page is held at a time. */
  private Pixels pixels(TiffPage page, boolean colour) throws IOException {
    if (decodedPage != page.index()) {
      Pixels stored = values(page, colour);
      int turn = page.orientation();
      boolean flipX = geo.flipsColumns() || List.of(2, 3, 6, 7).contains(turn);
      boolean flipY = geo.flipsRows() || List.of(3, 4, 7, 8).contains(turn);
      decodedPage = page.index();
      decoded =
          (x, y, band) -> {
            int column = flipX ? width - 1 - x : x;
            int row = flipY ? height - 1 - y : y;
            return turn > 4 ? stored.at(row, column, band) : stored.at(column, row, band);
          };
    }
    return decoded;
  }

  /** A page's values as they are stored, with NaN where the alpha, a mask or a mark says so. */
  private Pixels values(TiffPage page, boolean colour) throws IOException {
    GdalBands gdal = new GdalBands(file, page.has(GdalBands.NO_DATA) ? page : first);
    GdalBands own = new GdalBands(file, page);
    double noData = settings.noData() == null ? gdal.noData() : Double.NaN;
    Pixels samples = TiffPixels.decode(file, in, page, gdal.isMarked() ? gdal.noData() : 0);
    Pixels mask = maskOf(page);
    int alpha = alphaIsData ? -1 : page.alphaBand();
    return (x, y, band) -> {
      double sample = samples.at(x, y, band);
      boolean marked = sample == noData;
      for (int other = 0; colour && marked && other < 3; other++) {
        marked = samples.at(x, y, other) == noData;
      }
      if (marked || mask.at(x, y, band) == 0 || (alpha >= 0 && samples.at(x, y, alpha) == 0)) {
        return Double.NaN;
      }
      return colour ? sample : own.unscale(sample, band);
    };
  }

  /** A mask follows its page, perhaps after previews. */
  private Pixels maskOf(TiffPage page) throws IOException {
    for (TiffPage next : all.subList(page.index() + 1, all.size())) {
      if (next.isPreview()) {
        continue;
      }
      if (!next.isMask()) {
        break;
      }
      if (next.width() != page.width() || next.height() != page.height()) {
        throw file.fault("a mask differs in size from its page", "save it with an alpha band");
      }
      Pixels mask = TiffPixels.decode(file, in, next, 0);
      boolean shared = next.bands() == 1;
      return (x, y, band) -> mask.at(x, y, shared ? 0 : band);
    }
    return (x, y, band) -> 1;
  }
}
