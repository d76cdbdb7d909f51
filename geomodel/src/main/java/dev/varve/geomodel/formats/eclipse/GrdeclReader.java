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
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the facies of an Eclipse GRDECL file, or its other properties. Inactive cells have no data.
 */
public final class GrdeclReader implements GridReader {
  private static final int LONGEST_SETTING = 10;
  private static final Pattern OPENING =
      Pattern.compile(
          "(SPECGRID|DIMENS|COORD|ZCORN|ACTNUM|MAPAXES|MAPUNITS|GRIDUNIT|NOECHO|SATNUM)(\\h[^,;]*)?");

  // Where no keyword is asked for, the first of these that matches any decides.
  private static final List<Pattern> USUAL =
      Stream.of("FACIES", ".*(FACIES|LITH|ROCKTYPE).*", "SATNUM", "OPERNUM")
          .map(Pattern::compile)
          .toList();
  private static final Pattern STACKED = Pattern.compile("FAC\\d{5,}");
  private static final Pattern NEVER_FACIES =
      Pattern.compile("ACTNUM|PORO|PORV|NTG|PERM.*|MULT[XYZP].*|TRAN[XYZ]|SWAT.*");

  @Override
  public boolean recognizes(InputFile file) {
    List<String> lines = Text.firstFilledLines(file);
    return !lines.isEmpty()
        && (file.extension().equals("grdecl")
            || (lines.stream().anyMatch(line -> line.endsWith("/"))
                && (lines.get(0).startsWith("--") || lines.get(0).matches("[A-Z]\\w*(\\h+--.*)?")))
            || lines.stream()
                .filter(line -> !line.startsWith("--"))
                .limit(1)
                .anyMatch(line -> OPENING.matcher(line).matches()));
  }

  @Override
  public void read(InputFile file, ReadSettings settings, GridBuilder builder) throws IOException {
    Deck deck = Deck.read(file);
    GridSpec size = DeckGeometry.size(file, deck, settings.size());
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
            : choose(file, deck, size, settings, builder);
    keywords.forEach(keyword -> deck.get(keyword).expect(size.cells(), size));
    GridSpec inDepth = DeckGeometry.place(file, deck, size);
    boolean inElevation = tag.has(MetadataTag.ELEVATION) && inDepth.corners().isEmpty();
    GridSpec spec = inElevation ? CornerPoints.flipped(inDepth) : inDepth;
    builder.start(spec, Math.max(1, keywords.size()));
    builder.nameArrays(
        byName ? keywords.stream().map(ofMaps::indexOf).map(maps::get).toList() : keywords);
    for (int g = 0; g < keywords.size(); g++) {
      int grid = g;
      KeywordData data = deck.get(keywords.get(g));
      boolean masked = !keywords.get(g).equals("ACTNUM");
      data.forEach(
          (index, value) -> {
            int cell = inElevation ? LayerOrder.cell(inDepth, index) : index;
            builder.put(
                grid, cell, masked && !spec.isActive(cell) ? Double.NaN : value, data.line());
          });
    }
    for (int cell = 0; keywords.isEmpty() && cell < spec.cells(); cell++) {
      builder.put(0, cell, 1);
    }
  }

  /** The keywords to read; none for bare geometry, all of whose cells are active. */
  private static List<String> choose(
      InputFile file, Deck deck, GridSpec size, ReadSettings settings, GridBuilder builder) {
    List<String> all = deck.properties();
    boolean geometry = deck.has("ZCORN") || deck.has("DX") || deck.has("DXV");
    if ("ACTNUM".equalsIgnoreCase(settings.variable()) && !deck.has("ACTNUM")) {
      return List.of();
    }
    if (settings.variable() != null && !all.isEmpty()) {
      return List.of(all.get(settings.choose(file, all)));
    }
    List<String> stacked = where(all, STACKED.asMatchPredicate());
    if (!stacked.isEmpty()) {
      return stacked;
    }
    for (Pattern usual : USUAL) {
      List<String> found = where(all, usual.asMatchPredicate());
      if (!found.isEmpty()) {
        return List.of(found.get(settings.chooseOne(file, found)));
      }
    }
    // Shorter arrays are settings, such as PINCH.
    List<String> arrays = where(all, name -> !name.equals("ACTNUM"));
    List<String> others = where(arrays, name -> deck.count(name) >= size.cells());
    List<String> whole =
        where(others, name -> !NEVER_FACIES.matcher(name).matches() && deck.get(name).isWhole());
    if (!whole.isEmpty()) {
      return List.of(whole.get(settings.chooseOne(file, whole)));
    }
    if (!others.isEmpty()) {
      // Whole permeabilities must not pass for facies unless they are asked for.
      builder.requireContinuous("a grid of " + others.get(0));
      return others;
    }
    List<String> cutShort = where(arrays, name -> deck.count(name) > LONGEST_SETTING);
    if (!cutShort.isEmpty() || (!geometry && !all.isEmpty())) {
      return List.of((cutShort.isEmpty() ? all : cutShort).get(0));
    }
    if (!geometry) {
      throw file.fault("no keyword gives values to cells", "export the facies too");
    }
    return deck.has("ACTNUM") ? List.of("ACTNUM") : List.of();
  }

  private static List<String> where(List<String> keywords, Predicate<String> test) {
    return keywords.stream().filter(test).toList();
  }
}
