package dev.varve.geomodel.formats.esri;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.input.WordReader;
import dev.varve.geomodel.formats.spi.ArrayCursor;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an ESRI ASCII raster: a header of keywords, then a map's rows from north to south. */
public final class EsriAsciiReader implements GridReader {
  private static final String KEYWORD =
      "n(cols|rows)|[xy]ll(corner|center)|cellsize|d[xy]|nodata(_value)?";
  private static final String HEADER =
      "give ncols, nrows, xllcorner, yllcorner, cellsize and NODATA_value, each once on a line";
  private static final Pattern SIZE = Pattern.compile("(?i)\\s*n(cols|rows)\\h+[-+\\d].*");
  // The unit that follows the projection is that of x and y.
  private static final Pattern UNIT =
      Pattern.compile("(?s)PROJCS.*?PROJECTION.*?UNIT\\[[^,]*, *([\\d.]+)");

  @Override
  public boolean recognizes(InputFile file) {
    List<String> lines = Text.firstFilledLines(file).stream().limit(8).toList();
    return lines.stream().filter(line -> SIZE.matcher(line).matches()).count() >= 2;
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    try (WordReader words = new WordReader(file)) {
      Map<String, Double> header = new HashMap<>();
      boolean more = words.next();
      while (more && !isValue(words.word())) {
        more = readKeyword(words, header);
      }
      double columns = number(file, header, "ncols", "ncols");
      double rows = number(file, header, "nrows", "nrows");
      String size = Text.format("%.0f rows of %.0f values", rows, columns);
      if (!Numbers.isInt(columns) || !Numbers.isInt(rows)) {
        throw file.fault("ncols or nrows is not a whole number of cells", HEADER);
      }
      if (2 * columns * rows > (double) file.size()) {
        throw file.fault("the file is too short for " + size, "copy it again");
      }
      ArrayCursor cursor = ArrayCursor.ofPages(file, settings, 1, (long) rows, (long) columns);
      if (header.containsKey("nodata")) {
        builder.markNoData(header.get("nodata"));
      }
      builder.start(withUnit(file, place(file, header, cursor.spec()), builder), cursor.count());
      do {
        if (!more) {
          throw words.fault("the file ends before its " + size, "copy it again");
        }
        builder.put(cursor.grid(), cursor.cell(), words.cellValue(), words.line());
        more = words.next();
      } while (cursor.advance());
      if (more && !words.word().equals("\u001A")) { // DOS ends a text with this mark.
        throw words.fault("there are more than " + size, "correct ncols and nrows");
      }
    }
  }

  private static boolean isValue(String word) {
    return Numbers.isNumber(word) || Numbers.isMissing(word);
  }

  /** Reads a line of the header, and says whether a word follows it. */
  private static boolean readKeyword(WordReader words, Map<String, Double> header)
      throws IOException {
    String key = words.word().toLowerCase(Locale.ROOT).replace("centre", "center");
    if (!key.matches(KEYWORD)) {
      throw words.fault(Text.quote(words.word()) + " is not a keyword of ESRI ASCII", HEADER);
    }
    long line = words.line();
    if (!words.next() || words.line() != line || !isValue(words.word())) {
      throw words.fault(key + " has no number", HEADER);
    }
    if (header.put(key.replace("_value", ""), words.cellValue()) != null) {
      throw words.fault(key + " is given twice", HEADER);
    }
    boolean more = words.next();
    if (more && words.line() == line) {
      throw words.fault(key + " has more than one value", HEADER);
    }
    return more;
  }

  private static GridSpec place(InputFile file, Map<String, Double> header, GridSpec spec) {
    double dx = number(file, header, "cellsize", "dx");
    double dy = number(file, header, "cellsize", "dy");
    if (dx <= 0 || dy <= 0) {
      throw file.fault("the cells are " + dx + " by " + dy, "give a cellsize above 0");
    }
    double x = number(file, header, "xllcorner", "xllcenter");
    double y = number(file, header, "yllcorner", "yllcenter");
    return spec.withCell(dx, dy, 1)
        .withOrigin(
            header.containsKey("xllcenter") ? x - dx / 2 : x,
            header.containsKey("yllcenter") ? y - dy / 2 : y,
            0);
  }

  /** The value of a keyword or of its alternative. */
  private static double number(
      InputFile file, Map<String, Double> header, String key, String other) {
    if (!key.equals(other) && header.containsKey(key) && header.containsKey(other)) {
      throw file.fault("the header has both " + key + " and " + other, "remove one of them");
    }
    double value = header.getOrDefault(key, header.getOrDefault(other, Double.NaN));
    if (!(Math.abs(value) < 1e15)) {
      throw file.fault("the header has no usable " + key, HEADER);
    }
    return value;
  }

  /** The grid with the unit that a .prj file beside the raster states. */
  private static GridSpec withUnit(InputFile file, GridSpec spec, GridBuilder builder)
      throws IOException {
    String stem = String.valueOf(file.path().getFileName()).replaceFirst("\\.[^.]*$", "");
    Path projection = file.path().resolveSibling(stem + ".prj");
    if (!Files.isRegularFile(projection) || !Files.isReadable(projection)) {
      return spec;
    }
    String text;
    try (InputStream in = Files.newInputStream(projection)) {
      text = new String(in.readNBytes(1 << 14), StandardCharsets.ISO_8859_1);
    }
    if (text.startsWith("GEOGCS")) {
      builder.warn("x and y are degrees, not lengths; project the raster, as with gdalwarp");
    }
    Matcher unit = UNIT.matcher(text);
    double metres = unit.lookingAt() ? Numbers.parse(unit.group(1)) : Double.NaN;
    return Stream.of(LengthUnit.values())
        .filter(one -> Math.abs(one.metres() - metres) < 1e-8)
        .findFirst()
        .map(one -> spec.withUnits(one.symbol(), ""))
        .orElse(spec);
  }
}
