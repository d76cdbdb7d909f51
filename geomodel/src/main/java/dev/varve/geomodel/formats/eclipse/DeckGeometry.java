package dev.varve.geomodel.formats.eclipse;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a grid's size and place in a deck. A grid of equal boxes comes out as a regular one. */
final class DeckGeometry {
  private static final Map<String, Double> METRES =
      Map.of("METRES", 1.0, "METERS", 1.0, "FEET", 0.3048, "CM", 0.01);

  private DeckGeometry() {}

  /** The size that the deck states, or else the one that the user gave. */
  static GridSpec size(InputFile file, Deck deck, @Nullable GridSpec given) {
    List<String> words = deck.words(deck.words("SPECGRID").isEmpty() ? "DIMENS" : "SPECGRID");
    if (words.isEmpty()) {
      if (given == null) {
        throw file.fault(
            "neither SPECGRID nor DIMENS gives the grid's size", "give the size as `grid`");
      }
      return given;
    }
    KeywordData values = new KeywordData(file, 1, "SPECGRID");
    words.stream().limit(3).forEach(word -> Deck.addNumber(values, word));
    double[] n = values.size() < 3 || values.size() > 5 ? new double[3] : values.toArray();
    if (!values.isWhole() || Math.min(n[0], Math.min(n[1], n[2])) < 1 || n[0] * n[1] * n[2] > 2e9) {
      throw file.fault(
          Text.quote(String.join(" ", words)) + " is not a size of 1 to 2,000,000,000 cells",
          "give nx, ny and nz after SPECGRID or DIMENS");
    }
    if (words.size() > 4 && words.get(4).equalsIgnoreCase("T")) {
      throw file.fault("the grid is radial", "export a Cartesian grid");
    }
    return GridSpec.of((int) n[0], (int) n[1], (int) n[2]);
  }

  /** The grid in depth and map coordinates, with its active cells. */
  static GridSpec place(InputFile file, Deck deck, GridSpec size) {
    GridSpec spec = size.withDepth(true);
    if (deck.has("COORD") || deck.has("ZCORN")) {
      double[] zcorn = need(file, deck, "ZCORN").expect(8L * size.cells(), size).toArray();
      long pillars = (size.nx() + 1L) * (size.ny() + 1L);
      spec = fit(deck, size, need(file, deck, "COORD").expect(6 * pillars, size).toArray(), zcorn);
    } else if (deck.has("DX") || deck.has("DXV")) {
      spec = ofBlocks(file, deck, size);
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

  private static KeywordData need(InputFile file, Deck deck, String keyword) {
    if (!deck.has(keyword)) {
      throw file.fault("the geometry lacks " + keyword, "export the whole grid");
    }
    return deck.get(keyword);
  }

  private static GridSpec ofBlocks(InputFile file, Deck deck, GridSpec size) {
    int nx = size.nx();
    int ny = size.ny();
    int layer = nx * ny;
    deck.get(deck.has("DX") ? "DX" : "DXV").reserve(24L * size.cells());
    double[] xs = edges(file, deck, "DX", size, nx, 1);
    double[] ys = edges(file, deck, "DY", size, ny, nx);
    double[] dz = widths(file, deck, "DZ", size, size.nz(), layer);
    double[] tops = deck.has("TOPS") ? layers(deck.get("TOPS"), size) : new double[layer];
    double[] coord = new double[6 * (nx + 1) * (ny + 1)];
    for (int end = 0; end < coord.length / 3; end++) {
      coord[3 * end] = xs[end / 2 % (nx + 1)];
      coord[3 * end + 1] = ys[end / 2 / (nx + 1)];
      coord[3 * end + 2] = end % 2;
    }
    double[] zcorn = new double[8 * size.cells()];
    for (int i = 0; i < zcorn.length; i++) {
      int surface = i / (4 * layer);
      int cell = size.index(i % (2 * nx) / 2, i / (2 * nx) % (2 * ny) / 2, surface / 2);
      if (surface % 2 == 1) {
        zcorn[i] = zcorn[i - 4 * layer] + dz[cell];
      } else {
        zcorn[i] = cell < tops.length ? tops[cell] : zcorn[i - 4 * layer];
      }
    }
    return fit(deck, size, coord, zcorn);
  }

  private static double[] layers(KeywordData values, GridSpec size) {
    int layer = size.nx() * size.ny();
    boolean whole = values.size() % layer == 0 && values.size() <= size.cells();
    return (whole ? values : values.expect(size.cells(), size)).toArray();
  }

  // Each cell's width along an axis. Layers that are left out repeat the one above.
  private static double[] widths(
      InputFile file, Deck deck, String keyword, GridSpec size, int count, int stride) {
    double[] widths = new double[size.cells()];
    if (deck.has(keyword + "V")) {
      double[] vector = deck.get(keyword + "V").expect(count, size).toArray();
      Arrays.setAll(widths, i -> vector[i / stride % count]);
    } else {
      double[] given = layers(need(file, deck, keyword), size);
      for (int i = 0; i < widths.length; i++) {
        widths[i] = i < given.length ? given[i] : widths[i - size.nx() * size.ny()];
      }
    }
    return widths;
  }

  private static double[] edges(
      InputFile file, Deck deck, String keyword, GridSpec size, int count, int stride) {
    double[] widths = widths(file, deck, keyword, size, count, stride);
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

  // MAPAXES gives a point on the y axis, the origin, and a point on the x axis.
  private static void toMap(Deck deck, GridSpec size, double[] coord) {
    if (!deck.has("MAPAXES") || deck.words("GRIDUNIT").stream().anyMatch("MAP"::equalsIgnoreCase)) {
      return;
    }
    double[] axes = deck.get("MAPAXES").expect(6, size).toArray();
    double scale = metres(deck, "GRIDUNIT") / metres(deck, "MAPUNITS");
    scale = Double.isNaN(scale) ? 1 : scale;
    double alongX = Math.hypot(axes[4] - axes[2], axes[5] - axes[3]);
    double alongY = Math.hypot(axes[0] - axes[2], axes[1] - axes[3]);
    if (Math.min(alongX, alongY) < 1e-9) {
      throw deck.get("MAPAXES").fault("has an axis of no length", "correct or remove it");
    }
    for (int i = 0; i < coord.length; i += 3) {
      double x = scale * coord[i] / alongX;
      double y = scale * coord[i + 1] / alongY;
      coord[i] = axes[2] + x * (axes[4] - axes[2]) + y * (axes[0] - axes[2]);
      coord[i + 1] = axes[3] + x * (axes[5] - axes[3]) + y * (axes[1] - axes[3]);
    }
  }

  private static double metres(Deck deck, String keyword) {
    String unit = deck.words(keyword).stream().findFirst().orElse("");
    return METRES.getOrDefault(unit.toUpperCase(Locale.ROOT), Double.NaN);
  }

  private static GridSpec fit(Deck deck, GridSpec size, double[] coord, double[] zcorn) {
    toMap(deck, size, coord);
    return CornerPoints.fit(size, coord, zcorn);
  }
}
