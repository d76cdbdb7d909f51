package dev.varve.cli.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.CellMap;
import dev.varve.geomodel.picture.Palette;
import dev.varve.geomodel.wells.KnownCells;
import java.util.Base64;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The grids, maps and wells that report.js draws. Each grid is one byte a cell, x fastest, with its
 * bottom layer first whether z is depth or not.
 */
final class Scene {
  private static final int MOST_REALIZATIONS = 6;
  private static final int MOST_CELLS_EACH = 600_000;
  private static final int MOST_CELLS_IN_ALL = 9_000_000;

  /** The byte of a map's maximum. The next, 255, is {@link Grid#NO_DATA}. */
  private static final int TOP_LEVEL = 254;

  private final Gson gson = new Gson();
  private final int budget;

  private Scene(int grids) {
    budget = Math.min(MOST_CELLS_EACH, MOST_CELLS_IN_ALL / grids);
  }

  /** The scene as JSON that is safe in a script element, since Gson escapes angle brackets. */
  static String json(EvaluationResult result) {
    return new Scene(MOST_REALIZATIONS + 2 + result.maps().size()).describe(result);
  }

  private String describe(EvaluationResult result) {
    JsonObject scene = new JsonObject();
    scene.add(
        "palette",
        gson.toJsonTree(IntStream.range(0, result.facies().size()).map(Palette::rgb).toArray()));
    scene.add("references", references(result));
    JsonArray realizations = new JsonArray();
    for (int i = 0; i < Math.min(MOST_REALIZATIONS, result.realizations().size()); i++) {
      realizations.add(volume("Realization " + i, result.spec(), result.realizations().get(i)::at));
    }
    scene.add("realizations", realizations);
    JsonArray maps = new JsonArray();
    for (CellMap map : result.maps()) {
      JsonObject volume = volume(map.title(), result.spec(), cell -> level(map, cell));
      volume.addProperty("max", Html.number(map.max()));
      maps.add(volume);
    }
    scene.add("maps", maps);
    scene.add("wells", wells(result));
    return gson.toJson(scene);
  }

  /** The reference, and its middle at the size of a realization, so that scales can be compared. */
  private JsonArray references(EvaluationResult result) {
    JsonArray references = new JsonArray();
    Grid reference = result.reference();
    if (reference == null) {
      return references;
    }
    GridSpec whole = reference.spec();
    references.add(volume("Reference", whole, reference::at));
    GridSpec field = result.spec();
    int spareX = whole.nx() - field.nx();
    int spareY = whole.ny() - field.ny();
    int spareZ = whole.nz() - field.nz();
    if (spareX >= 0 && spareY >= 0 && spareZ >= 0 && whole.cells() > field.cells()) {
      GridSpec window = GridSpec.of(field.nx(), field.ny(), field.nz()).withDepth(whole.isDepth());
      int corner = whole.index(spareX / 2, spareY / 2, spareZ / 2);
      IntUnaryOperator middle =
          cell -> {
            int[] at = position(window, cell);
            return reference.at(corner + whole.index(at[0], at[1], at[2]));
          };
      references.add(volume("Middle of the reference", window, middle));
    }
    return references;
  }

  private static int level(CellMap map, int cell) {
    float value = map.values()[cell];
    if (Float.isNaN(value)) {
      return Grid.NO_DATA;
    }
    return (int) Math.round(TOP_LEVEL * Math.max(0, Math.min(1, value / map.max())));
  }

  /** Each known cell as x, y, layer from the bottom, and facies. */
  private JsonArray wells(EvaluationResult result) {
    JsonArray wells = new JsonArray();
    KnownCells known = result.known();
    for (int i = 0; known != null && i < known.size(); i++) {
      int[] at = position(result.spec(), known.cell(i));
      int layer = LayerOrder.layer(result.spec(), at[2]);
      wells.add(gson.toJsonTree(new int[] {at[0], at[1], layer, known.facies(i)}));
    }
    return wells;
  }

  /** A grid with more cells than the budget keeps every so many along its longest axes. */
  private JsonObject volume(String title, GridSpec spec, IntUnaryOperator value) {
    int[] size = {spec.nx(), spec.ny(), spec.nz()};
    int[] stride = {1, 1, 1};
    int[] kept = size.clone();
    while (kept[0] * kept[1] * kept[2] > budget) {
      int axis = kept[0] >= Math.max(kept[1], kept[2]) ? 0 : kept[1] >= kept[2] ? 1 : 2;
      stride[axis]++;
      kept[axis] = (size[axis] - 1) / stride[axis] + 1;
    }
    GridSpec thinned = GridSpec.of(kept[0], kept[1], kept[2]);
    byte[] cells = new byte[thinned.cells()];
    for (int i = 0; i < cells.length; i++) {
      int[] at = position(thinned, i);
      int cell =
          spec.index(
              at[0] * stride[0], at[1] * stride[1], LayerOrder.layer(spec, at[2] * stride[2]));
      cells[i] = (byte) value.applyAsInt(cell);
    }
    JsonObject volume = new JsonObject();
    volume.addProperty("title", title);
    volume.add("size", gson.toJsonTree(size));
    volume.add("stride", gson.toJsonTree(stride));
    volume.add("kept", gson.toJsonTree(kept));
    volume.addProperty("isDepth", spec.isDepth());
    volume.addProperty("cells", Base64.getEncoder().encodeToString(cells));
    return volume;
  }

  private static int[] position(GridSpec spec, int cell) {
    return new int[] {cell % spec.nx(), cell / spec.nx() % spec.ny(), cell / spec.nx() / spec.ny()};
  }
}
