package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.LengthUnit;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a grid's size and place in a deck. A grid of equal boxes comes out as a regular one. */
final class DeckGeometry {
  private static final List<String> USUAL_ORIENTATION = List.of("INC", "INC", "INC", "DOWN");

  private DeckGeometry() {}

  /** The size that the deck states, if it does. */
  static @Nullable GridSpec size(Deck deck) {
    GridSpec specgrid = size(deck, "SPECGRID");
    GridSpec dimens = size(deck, "DIMENS");
    if (specgrid != null && dimens != null && !specgrid.equals(dimens)) {
      throw deck.file()
          .fault("the grid is " + specgrid + ", but DIMENS says " + dimens, "make them agree");
    }
    return specgrid != null ? specgrid : dimens;
  }

  private static @Nullable GridSpec size(Deck deck, String keyword) {
    List<String> words = deck.words(keyword);
    if (words.isEmpty()) {
      return null;
    }
    double[] n = words.stream().limit(3).mapToDouble(Numbers::parse).toArray();
    if (n.length < 3
        || !Arrays.stream(n).allMatch(count -> Numbers.isInt(count) && count >= 1)
        || n[0] * n[1] * n[2] > 2e9) {
      throw deck.file()
          .fault(
              Text.quote(String.join(" ", words)) + " is not a size of 1 to 2,000,000,000 cells",
              "give nx, ny and nz after SPECGRID or DIMENS");
    }
    checkReservoirs(deck, words, 3);
    if (words.size() > 4 && words.get(4).matches("(?i)T.*|-?1")) {
      throw deck.file().fault("the grid is radial", "export a Cartesian grid");
    }
    return GridSpec.of((int) n[0], (int) n[1], (int) n[2]);
  }

  /** Refuses a record whose item counts several reservoirs. */
  static void checkReservoirs(Deck deck, List<String> words, int item) {
    if (words.size() > item && Numbers.parse(words.get(item)) > 1) {
      throw deck.file()
          .fault(
              "the grid has several reservoirs (NUMRES), each with pillars of its own",
              "export one of them");
    }
  }

  /** Whether the deck places its cells. */
  static boolean isGiven(Deck deck) {
    return deck.has("COORD")
        || deck.has("ZCORN")
        || (!deck.isInit() && (deck.has("DX") || deck.has("DXV")));
  }

  /** The grid in depth and map coordinates, with its units and active cells. */
  static GridSpec place(Deck deck, GridSpec size) {
    checkOrientation(deck);
    GridSpec spec = size.withDepth(true);
    if (deck.has("COORD") || deck.has("ZCORN")) {
      double[] zcorn = need(deck, "ZCORN").expect(8L * size.cells(), size).toArray();
      long pillars = (size.nx() + 1L) * (size.ny() + 1L);
      spec = fit(deck, size, need(deck, "COORD").expect(6 * pillars, size).toArray(), zcorn);
    } else if (isGiven(deck)) {
      spec = ofBlocks(deck, size);
    } else if (!deck.isInit()) {
      Stream.of("DY", "DYV", "DZ", "DZV", "TOPS", "DEPTHZ", "MAPAXES")
          .filter(deck::has)
          .forEach(name -> deck.warn(name + " places no cell without DX or COORD"));
    }
    if (!deck.isInit() && isGiven(deck)) {
      Stream.of("DEPTH", "MIDS")
          .filter(deck::has)
          .forEach(name -> deck.warn(name + " is taken as a property, and moves no cell"));
    }
    if (!deck.has("ACTNUM")) {
      return spec;
    }
    KeywordData actnum = deck.get("ACTNUM").expect(size.cells(), size);
    actnum.reserve(size.cells() / 8);
    BitSet active = new BitSet(size.cells());
    actnum.forEach((index, value) -> active.set(index, value != 0));
    if (active.isEmpty()) {
      throw actnum.fault("leaves no cell active", "export a grid with active cells");
    }
    return spec.withActive(active);
  }

  // The last item, the handedness, only describes what the corners show.
  private static void checkOrientation(Deck deck) {
    List<String> words = deck.words("GDORIENT");
    for (int i = 0; i < Math.min(words.size(), USUAL_ORIENTATION.size()); i++) {
      if (!words.get(i).isEmpty() && !words.get(i).equalsIgnoreCase(USUAL_ORIENTATION.get(i))) {
        throw deck.file()
            .fault(
                "GDORIENT " + Text.quote(String.join(" ", words)) + " reverses an axis",
                "export the grid with the orientation INC INC INC DOWN");
      }
    }
  }

  private static KeywordData need(Deck deck, String keyword) {
    if (!deck.has(keyword)) {
      throw deck.file().fault("the geometry lacks " + keyword, "export the whole grid");
    }
    return deck.get(keyword);
  }

  private static GridSpec ofBlocks(Deck deck, GridSpec size) {
    int nx = size.nx();
    int ny = size.ny();
    int layer = nx * ny;
    deck.get(deck.has("DX") ? "DX" : "DXV").reserve(24L * size.cells());
    double[] xs = edges(deck, "DX", size, nx, 1);
    double[] ys = edges(deck, "DY", size, ny, nx);
    double[] dz = widths(deck, "DZ", size);
    double[] tops = new double[layer];
    double[] nodes = {};
    if (deck.has("DEPTHZ")) {
      nodes = deck.get("DEPTHZ").expect((nx + 1L) * (ny + 1L), size).toArray();
      if (deck.has("TOPS")) {
        throw deck.get("DEPTHZ").fault("and TOPS both give the top", "remove one of them");
      }
    } else if (deck.has("TOPS")) {
      tops = layers(deck.get("TOPS"), size);
      deck.get("TOPS").complete(Arrays.copyOf(tops, layer));
    }
    double[] coord = new double[6 * (nx + 1) * (ny + 1)];
    for (int end = 0; end < coord.length / 3; end++) {
      coord[3 * end] = xs[end / 2 % (nx + 1)];
      coord[3 * end + 1] = ys[end / 2 / (nx + 1)];
      coord[3 * end + 2] = end % 2;
    }
    double[] zcorn = new double[8 * size.cells()];
    for (int i = 0; i < zcorn.length; i++) {
      int surface = i / (4 * layer);
      int x = i % (2 * nx);
      int y = i / (2 * nx) % (2 * ny);
      int cell = size.index(x / 2, y / 2, surface / 2);
      if (surface % 2 == 1) {
        zcorn[i] = zcorn[i - 4 * layer] + dz[cell];
      } else if (surface == 0 && nodes.length > 0) {
        zcorn[i] = nodes[(y + 1) / 2 * (nx + 1) + (x + 1) / 2];
      } else {
        zcorn[i] =
            cell < tops.length && Math.abs(tops[cell]) < 1e30 ? tops[cell] : zcorn[i - 4 * layer];
      }
    }
    return fit(deck, size, coord, zcorn);
  }

  /** The values of DX, DY, DZ or TOPS themselves, with NaN in the layers that are left out. */
  static double[] layers(KeywordData values, GridSpec size) {
    int layer = size.nx() * size.ny();
    boolean whole = values.size() % layer == 0 && values.size() <= size.cells();
    return (whole ? values : values.expect(size.cells(), size)).unpack(size.cells());
  }

  /** Each cell's DX, DY or DZ. A cell without one repeats the cell above. */
  static double[] widths(Deck deck, String keyword, GridSpec size) {
    int layer = size.nx() * size.ny();
    boolean isVector = deck.has(keyword + "V");
    KeywordData source = need(deck, isVector ? keyword + "V" : keyword);
    double[] widths = new double[size.cells()];
    if (isVector) {
      int axis = keyword.charAt(1) - 'X';
      int count = List.of(size.nx(), size.ny(), size.nz()).get(axis);
      int stride = List.of(1, size.nx(), layer).get(axis);
      double[] vector = source.expect(count, size).toArray();
      Arrays.setAll(widths, i -> vector[i / stride % count]);
    } else {
      double[] given = layers(source, size);
      for (int i = 0; i < widths.length; i++) {
        widths[i] = i >= layer && Double.isNaN(given[i]) ? widths[i - layer] : given[i];
      }
    }
    if (Arrays.stream(widths).anyMatch(width -> width < 0)) {
      throw source.fault("has a negative size", "give sizes of 0 or more");
    }
    return source.complete(widths);
  }

  private static double[] edges(Deck deck, String keyword, GridSpec size, int count, int stride) {
    double[] widths = widths(deck, keyword, size);
    for (int i = 0; i < widths.length; i++) {
      if (widths[i] != widths[i / stride % count * stride]) {
        throw deck.get(keyword)
            .fault("varies across its axis, so cells have no place", "export COORD and ZCORN");
      }
    }
    double[] edges = new double[count + 1];
    for (int i = 0; i < count; i++) {
      edges[i + 1] = edges[i] + widths[i * stride];
    }
    return edges;
  }

  private static GridSpec fit(Deck deck, GridSpec size, double[] coord, double[] zcorn) {
    String gridUnit = unit(deck, deck.words("GRIDUNIT").isEmpty() ? Deck.UNIT_SYSTEM : "GRIDUNIT");
    String mapUnit = unit(deck, "MAPUNITS");
    String ownUnit = gridUnit.isEmpty() ? mapUnit : gridUnit;
    if (!deck.has("MAPAXES")) {
      return CornerPoints.fit(size, coord, zcorn).withUnits(ownUnit, gridUnit);
    }
    KeywordData mapAxes = deck.get("MAPAXES");
    List<Double> axes = Arrays.stream(mapAxes.expect(6, size).toArray()).boxed().toList();
    MapFrame frame = new MapFrame(axes, MapFrame.scale(gridUnit, mapUnit));
    if (deck.words("GRIDUNIT").stream().anyMatch("MAP"::equalsIgnoreCase)) {
      return CornerPoints.fit(size, coord, zcorn)
          .withUnits(ownUnit, gridUnit)
          .withMapAxes(frame.isValid() && frame.scale() == 1 ? axes : List.of());
    }
    if (!frame.isValid()) {
      throw mapAxes.fault("has an axis of no length, or parallel axes", "correct or remove it");
    }
    if (mapUnit.isEmpty() && !gridUnit.isEmpty() && !gridUnit.equals("m")) {
      deck.warn("without MAPUNITS, MAPAXES is taken to be in " + gridUnit + ", as the grid is");
    }
    for (int i = 0; i < coord.length; i += 3) {
      System.arraycopy(frame.toMap(coord[i], coord[i + 1]), 0, coord, i, 2);
    }
    return CornerPoints.fit(size, coord, zcorn).withUnits(mapUnit, gridUnit).withMapAxes(axes);
  }

  private static String unit(Deck deck, String keyword) {
    String word = deck.words(keyword).stream().findFirst().orElse("");
    if (word.isEmpty()) {
      return "";
    }
    return LengthUnit.parse(word)
        .orElseThrow(
            () ->
                deck.file()
                    .fault(
                        keyword + " has the unknown unit " + Text.quote(word),
                        "give METRES, FEET or CM"))
        .symbol();
  }
}
