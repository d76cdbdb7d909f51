package dev.varve.geomodel.field;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.conditioning.KnownRegion;
import dev.varve.geomodel.conditioning.SoftData;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.ConditionFiles;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.inputs.Sizes;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.methods.spi.MethodType;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SimulationRun;
import dev.varve.geomodel.wells.KnownCells;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a zone's keys ask of its model, checked before that is trained. */
final class ZoneSimulation {
  private final Keys keys;
  private final GridSpec grid;
  private final List<Facies> facies;
  private final ZoneModel model;
  private final FrameSettings frame;
  private final ConditionFiles conditions;
  private final ConditionFiles.Content content;
  private final long seed;
  private final SimulationJob checked;

  ZoneSimulation(
      Zonation.Part part,
      List<Facies> facies,
      ZoneModel model,
      KnownCells wells,
      long studySeed,
      Messages messages) {
    keys = part.keys().simulate();
    grid = part.grid();
    this.facies = facies;
    this.model = model;
    String name = part.keys().name();
    String prefix = name.isEmpty() ? "" : "zone " + name + ": ";
    frame = frame(warning -> messages.warn(prefix + warning));
    conditions =
        new ConditionFiles(
            sources("probability"),
            sources("proportion"),
            parameters(),
            keys.input("known"),
            keys.parsed("known-at", Sizes::place),
            keys.number("no-data"));
    if (conditions.followsWells() && wells.size() == 0 && keys.has("wells") && !name.isEmpty()) {
      throw keys.fault(
          "proportion",
          "zone " + name + " is to have the wells' proportions, but no well fixes a cell of it",
          "give that zone a \"proportion\" of its own");
    }
    content = read(wells, note -> messages.note(prefix + note));
    long own = Objects.requireNonNullElse(keys.whole("seed"), studySeed);
    // By its name, so that a zone stays as it is when others come and go.
    seed = name.isEmpty() ? own : new Checksum().add(own + " " + name).finishAsNumber();
    checked = plan(model.checked(), wells, content, seed, 1);
    keys.check("", () -> SimulationRun.check(checked));
    checked.warnings().forEach(warning -> messages.warn(prefix + warning));
  }

  ZoneModel model() {
    return model;
  }

  FrameSettings frame() {
    return frame;
  }

  /** The job as it was checked, perhaps with a model that has no weights. */
  SimulationJob checked() {
    return checked;
  }

  /** The files of the conditions. */
  List<Path> files() {
    return content.files();
  }

  /** The zone's realizations. */
  SimulationJob plan(ModelFile trained, KnownCells wells, int count) {
    return plan(trained, wells, content, seed, count);
  }

  private SimulationJob plan(
      ModelFile file, KnownCells wells, ConditionFiles.Content given, long from, int count) {
    KnownCells known =
        keys.at("known", () -> KnownRegion.combine(wells, given.regions(), grid, facies));
    SoftData soft =
        keys.at(blamed(), () -> given.soft().recoded(facies, file.manifest().config().facies()));
    Settings settings = ZoneModel.settings(keys, MethodType::simulationSettings);
    return keys.at(
        blamed(), () -> SimulationJob.plan(file, grid, frame, known, soft, settings, from, count));
  }

  /** Those of one fold of cross-validation, which learn nothing from the wells left out. */
  SimulationJob planBlind(ModelFile trained, KnownCells others, int fold, int count) {
    ConditionFiles.Content given = conditions.followsWells() ? read(others, note -> {}) : content;
    return plan(trained, others, given, seed + 1 + fold, count);
  }

  private String blamed() {
    List<String> given = Stream.of("proportion", "probability", "set").filter(keys::has).toList();
    return given.size() == 1
        ? given.get(0)
        : keys.line() > 0 ? "" : keys.has("model") ? "model" : "image";
  }

  private ConditionFiles.Content read(KnownCells wells, Consumer<String> notes) {
    ReadOptions options =
        keys.at("axes", () -> ImageFiles.readOptions(null, keys.text("axes"), null, null));
    return keys.at(
        blamed(),
        () -> conditions.read(facies, grid, options, FieldWells.reading(keys), wells, notes));
  }

  // True scale is the default where both the image and the grid state the size of their cells.
  private FrameSettings frame(Consumer<String> warnings) {
    Point given = keys.parsed("image-cell", Sizes::cell);
    Point cell = given == null ? model.cell(grid) : given;
    boolean isPlaced = grid.corners().isPresent() || !grid.cell().equals(new Point(1, 1, 1));
    boolean trueScale = keys.flag("true-scale", given != null || (cell != null && isPlaced));
    boolean hasUnit = model.images().stream().anyMatch(one -> !one.spec().depthUnit().isEmpty());
    if (trueScale && given == null && !hasUnit && grid.depthUnit().contains("ft")) {
      warnings.accept(
          "the unit of the image's cells is not known, so they are taken to be in the grid's feet; if they are not, give `image-cell`");
    }
    if (cell == null && isPlaced && !keys.has("true-scale")) {
      warnings.accept(
          "the size of the image's cells is not known, so bodies keep their size in cells; give `image-cell`, or set `true-scale` to false");
    }
    FrameSettings asked =
        FrameSettings.of(trueScale, null, keys.number("direction"), keys.number("azimuth"));
    return keys.at(
        "true-scale",
        () -> new FrameSettings(trueScale, null, asked.direction(), true).orImageCell(cell));
  }

  private List<ConditionFiles.Source> sources(String key) {
    List<ConditionFiles.Source> sources = new ArrayList<>();
    for (Keys item : keys.each(key)) {
      if (item.isTable(key)) {
        Keys table = item.table(key);
        table
            .entries()
            .keySet()
            .forEach(name -> sources.add(new ConditionFiles.Source(name, source(table, name))));
      } else if (item.isNumber(key)) {
        throw keys.fault(
            key,
            "the number is for no facies",
            "write it as " + key + " = { FACIES = " + item.text(key) + " }");
      } else {
        sources.add(new ConditionFiles.Source(null, source(item, key)));
      }
    }
    return sources;
  }

  private Map<String, String> parameters() {
    Keys table = keys.table("set");
    Map<String, String> parameters = new LinkedHashMap<>();
    table.entries().keySet().forEach(name -> parameters.put(name, source(table, name)));
    return parameters;
  }

  private static String source(Keys table, String key) {
    String text = Objects.requireNonNull(table.text(key));
    return Numbers.isNumber(text) || text.equals(ConditionFiles.WELLS)
        ? text
        : String.valueOf(table.input(key));
  }
}
