package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.GridBuilder;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the facies of an Eclipse GRDECL file or deck, or its other properties. Inactive cells have
 * no data.
 */
public final class GrdeclReader implements GridReader {
  private static final Pattern OPENING =
      Pattern.compile(
          "(RUNSPEC|SPECGRID|DIMENS|COORD|ZCORN|ACTNUM|MAPAXES|MAPUNITS|GRIDUNIT"
              + "|NOECHO|SATNUM)(\\h[^,;]*)?");
  private static final Pattern RECORD_END = Pattern.compile(".*/(\\h*--.*)?");
  private static final Pattern LONG_ARRAY =
      Pattern.compile("([A-Za-z][\\w+-]*+\\s++){1,3}[-\\d][-+\\d.*eEdD\\s]*+");

  @Override
  public boolean recognizes(InputFile file) {
    List<String> lines = Text.firstFilledLines(file);
    return !lines.isEmpty()
        && (file.extension().equals("grdecl")
            || (lines.stream().anyMatch(RECORD_END.asMatchPredicate())
                && (lines.get(0).startsWith("--")
                    || lines.get(0).matches("[A-Z]\\w*(\\h+(--|==).*)?")))
            || lines.stream()
                .filter(line -> !line.startsWith("--"))
                .limit(1)
                .anyMatch(line -> OPENING.matcher(line).matches())
            || isLongArray(file, lines));
  }

  // A keyword and numbers, whose slash lies beyond the file's first bytes.
  private static boolean isLongArray(InputFile file, List<String> lines) {
    if (!LONG_ARRAY.matcher(String.join("\n", lines).replaceAll("--.*", "").strip()).matches()) {
      return false;
    }
    try (InputStream in = file.open()) {
      for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
        if (new String(part, StandardCharsets.ISO_8859_1).indexOf('/') >= 0) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      return true; // Reading it will report the failure.
    }
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    build(
        Deck.read(
            file, settings.size(), deck -> new DeckParser(deck, settings.variable()).add(file)),
        settings,
        builder);
  }

  /** Gives the builder a deck's grid and its chosen keywords. */
  static void build(Deck deck, ReadSettings settings, GridBuilder builder) {
    InputFile file = deck.file();
    GridSpec size = deck.size();
    MetadataTag tag = MetadataTag.find(file);
    // The maps that Varve wrote go by their full names, unless a keyword is asked for.
    List<String> maps = tag.maps();
    List<String> ofMaps = Keywords.of(maps);
    boolean byName =
        !maps.isEmpty()
            && deck.properties().containsAll(ofMaps)
            && (settings.variable() == null || maps.contains(settings.variable()));
    List<String> keywords =
        byName
            ? Arrays.stream(settings.select(file, maps)).mapToObj(ofMaps::get).toList()
            : KeywordChoice.choose(deck, settings, builder);
    keywords.forEach(keyword -> deck.get(keyword).expect(size.cells(), size));
    GridSpec placed = DeckGeometry.place(deck, size);
    GridSpec inDepth =
        placed.withUnits(
            unit(placed.mapUnit(), tag.has("mapunit=usft")),
            unit(placed.depthUnit(), tag.has("depthunit=usft")));
    boolean inElevation = tag.has(MetadataTag.ELEVATION) && inDepth.corners().isEmpty();
    GridSpec spec = inElevation ? CornerPoints.flipped(inDepth) : inDepth;
    builder.start(spec, Math.max(1, keywords.size()));
    builder.nameArrays(
        byName ? keywords.stream().map(ofMaps::indexOf).map(maps::get).toList() : keywords);
    for (int g = 0; g < keywords.size(); g++) {
      int grid = g;
      KeywordData data = deck.get(keywords.get(g));
      boolean masked = !data.keyword().equals("ACTNUM");
      long line = data.lineIn(file);
      BitSet unset = new BitSet();
      data.forEach(
          (index, given) -> {
            int cell = inElevation ? LayerOrder.cell(inDepth, index) : index;
            double value = masked && !spec.isActive(cell) ? Double.NaN : given;
            if (Double.isNaN(given) && spec.isActive(cell)) {
              unset.set(cell);
            }
            if (line > 0) {
              builder.put(grid, cell, value, line);
            } else {
              builder.put(grid, cell, value);
            }
          });
      if (!unset.isEmpty()) {
        deck.warn(
            Text.format(
                "%s has no value in %,d active cells", data.keyword(), unset.cardinality()));
      }
    }
    for (int cell = 0; keywords.isEmpty() && cell < spec.cells(); cell++) {
      builder.put(0, cell, 1);
    }
    deck.warnings().forEach(builder::warn);
  }

  // Only Varve's tag can say that FEET are US survey feet.
  private static String unit(String stated, boolean isSurveyFeet) {
    return isSurveyFeet && stated.equals("ft") ? "usft" : stated;
  }
}
