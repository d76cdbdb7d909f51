package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.inputs.Placement;
import dev.varve.geomodel.inputs.Sizes;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.properties.PropertyModel;
import dev.varve.geomodel.properties.PropertyZone;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study that has been read and checked, with its zones laid out and its wells blocked. Nothing
 * has been trained, simulated or written.
 *
 * @param grid the field's grid, in which the cells of the zones are active
 * @param facies those of all zones, in rising order of code
 * @param properties none if it has no [property] table
 * @param blindCount the realizations for each fold of cross-validation; 0 for none
 * @param inputs the files that it reads
 * @param work the folder for the models, and for the zones' realizations
 */
public record StudyPlan(
    Path file,
    GridSpec grid,
    List<Facies> facies,
    List<Zone> zones,
    List<WellCount> wells,
    Optional<StudyProperties> properties,
    int count,
    long seed,
    int blindCount,
    List<Path> inputs,
    StudyOutputs outputs,
    Path work,
    Messages messages) {
  private static final int FEWEST_BLIND = 4;
  private static final int MOST_BLIND = 16;

  /** Reads a study file and all that it names. A mistake is refused with its line. */
  public static StudyPlan read(Path file) {
    StudyFile study = StudyFile.read(file);
    Keys keys = study.field();
    Messages messages = new Messages();
    if (keys.has("n") && keys.has("realizations")) {
      throw keys.fault("n", "there are both \"n\" and \"realizations\"", "give one");
    }
    int count = keys.count(keys.has("n") ? "n" : "realizations", 1, 1);
    Path work =
        Objects.requireNonNullElse(
            keys.output("work"),
            file.resolveSibling(
                String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "") + ".work"));
    GridSpec whole = grid(keys, messages);
    List<Zonation.Part> parts = new Zonation(study, whole, messages).parts();
    BitSet active = new BitSet();
    parts.forEach(
        part ->
            IntStream.range(0, whole.cells()).filter(part.grid()::isActive).forEach(active::set));
    GridSpec grid = whole.withActive(active);

    List<Facies> facies = List.of();
    IdentityHashMap<Zonation.Part, ZoneModel> models = new IdentityHashMap<>();
    IdentityHashMap<Zonation.Part, List<Facies>> faciesOf = new IdentityHashMap<>();
    // Constant zones come last, since they may name the facies of the others.
    for (Zonation.Part part :
        parts.stream()
            .sorted(Comparator.comparing(one -> one.keys().simulate().has("constant")))
            .toList()) {
      Keys own = part.keys().simulate();
      ZoneModel model = own.has("constant") ? null : ZoneModel.of(part.keys(), work);
      List<Facies> ofZone =
          model == null
              ? List.of(ZoneFacies.constant(own, facies))
              : ZoneFacies.of(own, model.checked().manifest().config().facies());
      facies = ZoneFacies.union(facies, ofZone, own);
      faciesOf.put(part, ofZone);
      Optional.ofNullable(model).ifPresent(one -> models.put(part, one));
    }

    FieldWells wells = new FieldWells(grid, parts, messages);
    IdentityHashMap<Zonation.Part, ZoneWells> blocked = new IdentityHashMap<>();
    for (Zonation.Part part : parts) {
      blocked.put(part, wells.block(part, Objects.requireNonNull(faciesOf.get(part)), facies));
    }
    List<WellCount> counts = wells.counts(keys);
    long seed = Objects.requireNonNullElse(keys.whole("seed"), 0L);
    List<Zone> zones = new ArrayList<>();
    for (Zonation.Part part : parts) {
      List<Facies> own = Objects.requireNonNull(faciesOf.get(part));
      ZoneWells inZone = Objects.requireNonNull(blocked.get(part));
      ZoneModel model = models.get(part);
      zones.add(
          new Zone(
              part,
              own,
              inZone,
              model == null
                  ? null
                  : new ZoneSimulation(part, own, model, inZone.known(), seed, messages)));
    }
    StudyOutputs outputs = StudyOutputs.of(keys, grid, facies, count);
    List<PropertyZone> ofProperties = new ArrayList<>();
    for (Zonation.Part part : parts) {
      ofProperties.add(
          StudyProperties.zoneOf(
              zones.get(ofProperties.size()), facies, sample -> wells.admits(sample, part)));
    }
    Optional<StudyProperties> properties =
        StudyProperties.of(
            keys, new PropertyModel(grid, facies, ofProperties), zones, count, messages);
    List<Path> inputs = inputs(keys, zones);
    List<Path> written = new ArrayList<>(outputs.files(count));
    properties.ifPresent(
        some -> {
          inputs.addAll(some.inputs());
          some.files().forEach(one -> written.addAll(Grids.files(one.file(), count)));
        });
    checkFiles(keys, zones, inputs, written, work);
    return new StudyPlan(
        file,
        grid,
        facies,
        zones,
        counts,
        properties,
        count,
        seed,
        blindCount(keys, count),
        inputs,
        outputs,
        work,
        messages);
  }

  /** The models that are still to be trained. */
  public long modelsToTrain() {
    return zones.stream()
        .flatMap(zone -> zone.simulation().stream())
        .map(one -> one.model().file())
        .distinct()
        .filter(Files::notExists)
        .count();
  }

  private static GridSpec grid(Keys keys, Messages messages) {
    String given = keys.text("grid");
    boolean isSize = given != null && Sizes.isGrid(given.replace(',', 'x'));
    if (keys.has("like") ? given != null && !isSize : given == null) {
      throw keys.fault(
          "like",
          keys.has("like") ? "both \"grid\" and \"like\" name a file" : "the study has no \"grid\"",
          "give one grid file, or a size such as grid = \"120x80x30\" with \"origin\" and \"cell\"");
    }
    Placement place =
        new Placement(
            keys.input(keys.has("like") || isSize ? "like" : "grid"),
            keys.parsed("origin", Sizes::place),
            keys.parsed("cell", Sizes::cell),
            keys.number("rotation"),
            keys.flag("depth", false));
    GridSpec size = isSize ? keys.size("grid") : null;
    return keys.at(
        keys.has("like") ? "like" : "grid",
        () -> place.grid(size, keys.input("active"), keys.text("axes"), messages::warn));
  }

  private static int blindCount(Keys keys, int count) {
    int blind =
        keys.count(
            "blind-realizations", 0, Math.max(FEWEST_BLIND, Math.min(MOST_BLIND, count / 2)));
    if (blind == 1) {
      throw keys.fault(
          "blind-realizations",
          "one realization gives no probabilities",
          "ask for 2 or more, or for 0");
    }
    return blind;
  }

  private static List<Path> inputs(Keys keys, List<Zone> zones) {
    List<Path> inputs = new ArrayList<>(List.of(keys.file()));

    Stream.of("like", "active", "zones").map(keys::files).forEach(inputs::addAll);
    keys.texts("grid").stream()
        .map(name -> keys.resolve("grid", name))
        .filter(Files::exists)
        .forEach(inputs::add);
    for (Zone zone : zones) {
      Keys own = zone.keys();
      Stream.of("wells", "collars", "survey", "image", "model", "top", "base")
          .filter(key -> !own.isNumber(key))
          .forEach(key -> inputs.addAll(own.files(key)));
      zone.simulation().ifPresent(one -> inputs.addAll(one.files()));
    }
    return inputs;
  }

  private static void checkFiles(
      Keys keys, List<Zone> zones, List<Path> inputs, List<Path> written, Path work) {
    List<Path> outputs = new ArrayList<>(written);
    for (Zone zone : zones) {
      Keys own = zone.keys();
      Path picture = own.output("denoising");
      if (picture != null) {
        own.check("denoising", () -> OutputFile.check(picture));
        outputs.add(picture);
      }
    }
    if (Files.isRegularFile(work)) {
      throw keys.fault("work", work + " is a file", "name a folder for \"work\"");
    }
    keys.check(
        "work", () -> OutputFile.check(Files.isDirectory(work) ? work.resolve("any") : work));
    keys.check(
        "out",
        () -> {
          try {
            Outputs.checkApart(outputs, inputs);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
