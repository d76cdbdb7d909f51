package dev.varve.geomodel.field;

import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that a study writes.
 *
 * @param grids the realizations of facies go to each of these, without simulated properties
 * @param options for the formats that take no keyword and no constant properties
 */
public record StudyOutputs(
    List<Path> grids,
    WriteOptions options,
    WriteOptions withConstants,
    @Nullable Path maps,
    @Nullable Path blockedWells,
    @Nullable Path report) {
  /** Reads the keys, and refuses a file that cannot be written or cannot hold the result. */
  static StudyOutputs of(Keys keys, GridSpec grid, List<Facies> facies, int count) {
    List<Path> all = keys.texts("out").stream().map(name -> keys.resolve("out", name)).toList();
    List<Path> grids = all.stream().filter(file -> !StudyProperties.takes(keys, file)).toList();
    if (all.isEmpty()) {
      throw keys.fault(
          "out", "the study writes no realizations", "name a file, as in out = \"facies.npy\"");
    }
    WriteOptions plain =
        keys.has("fill")
            ? WriteOptions.defaults().withFill(keys.count("fill", Integer.MIN_VALUE, 0))
            : WriteOptions.defaults();
    WriteOptions full = withProperties(keys, plain);
    // If no file can take the properties, the first says so.
    boolean anyTakes = all.stream().anyMatch(StudyOutputs::takesConstants);
    StudyOutputs outputs =
        new StudyOutputs(
            grids,
            anyTakes ? plain : full,
            full,
            keys.output("maps"),
            keys.output("blocked-wells"),
            keys.output("report"));
    for (Path file : grids) {
      keys.check(
          "out", () -> Grids.checkWritable(file, grid, count, facies, outputs.optionsFor(file)));
    }
    Optional.ofNullable(outputs.maps)
        .ifPresent(file -> keys.check("maps", () -> MapFiles.check(file, grid, facies.size() + 2)));
    for (String key : List.of("blocked-wells", "report")) {
      Optional.ofNullable(keys.output(key))
          .ifPresent(file -> keys.check(key, () -> OutputFile.check(file)));
    }
    return outputs;
  }

  /** Every file, for so many realizations. */
  List<Path> files(int count) {
    return Stream.concat(
            grids.stream().flatMap(file -> Grids.files(file, count).stream()),
            Stream.of(maps, blockedWells, report).filter(Objects::nonNull))
        .toList();
  }

  WriteOptions optionsFor(Path file) {
    return takesConstants(file) ? withConstants : options;
  }

  private static boolean takesConstants(Path file) {
    return List.of("grdecl", "inc", "npf").contains(InputFile.extension(file));
  }

  private static WriteOptions withProperties(Keys keys, WriteOptions plain) {
    WriteOptions options =
        Objects.requireNonNullElse(keys.parsed("keyword", plain::withKeyword), plain);
    options = with(keys, "porosity", options, WriteOptions::withPorosity);
    options = with(keys, "permeability", options, WriteOptions::withPermeability);
    return with(keys, "vertical-permeability", options, WriteOptions::withVerticalPermeability);
  }

  private static WriteOptions with(
      Keys keys,
      String key,
      WriteOptions options,
      BiFunction<WriteOptions, Map<String, Double>, WriteOptions> adding) {
    Keys table = keys.table(key);
    Map<String, Double> values = new HashMap<>();
    table
        .entries()
        .keySet()
        .forEach(name -> values.put(name, Objects.requireNonNull(table.number(name))));
    return keys.has(key) ? keys.at(key, () -> adding.apply(options, values)) : options;
  }
}
