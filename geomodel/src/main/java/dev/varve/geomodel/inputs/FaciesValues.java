package dev.varve.geomodel.inputs;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.wells.ProbabilityTable;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.wells.SoftPoints;
import dev.varve.geomodel.wells.WellOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers, grids and tables that stand for probabilities, proportions and parameters.
 *
 * @param opened receives each file that is read
 */
record FaciesValues(
    List<Facies> facies,
    GridSpec grid,
    ReadOptions options,
    WellReading tables,
    @Nullable Double noData,
    Consumer<Path> opened) {

  /** A file's volumes by facies. The option is named in messages. */
  Map<String, Volume> ofAll(String argument, String option) {
    if (isNumber(argument)) {
      throw new InputException(
          option + " " + argument + " names no facies", "give " + option + " FACIES=" + argument);
    }
    Path file = Path.of(argument);
    opened.accept(file);
    if (FileKind.holdsPoints(file) || ProbabilityTable.recognizes(file)) {
      return mapped(table(file), tables::faciesFor);
    }
    Map<String, Volume> volumes = volumes(file);
    if (!volumes.containsKey("#0")) {
      return mapped(volumes, tables::faciesFor);
    }
    if (volumes.size() != facies.size()) {
      throw new InputException(
          file,
          "this holds %s unnamed grid(s), and the model has %s facies"
              .formatted(volumes.size(), facies.size()),
          "give one for each facies in rising order of code, or say which it is: %s FACIES=FILE"
              .formatted(option));
    }
    Map<String, Volume> byCode = new LinkedHashMap<>();
    for (Volume volume : volumes.values()) {
      byCode.put(Integer.toString(facies.get(byCode.size()).code()), volume);
    }
    return byCode;
  }

  /** One facies' shares: a number, a grid, or a table with one column of them. */
  Volume ofOne(String argument) {
    Path file = Path.of(argument);
    if (isNumber(argument) || !Files.exists(file) || !ProbabilityTable.recognizes(file)) {
      return numberOrGrid(argument);
    }
    opened.accept(file);
    Map<String, Volume> columns = table(file);
    if (columns.size() > 1) {
      throw new InputException(
          file,
          "this has the columns " + columns.keySet() + ", where one is needed",
          "give the file without FACIES=, or leave columns out with `facies` NAME=none");
    }
    return columns.values().iterator().next();
  }

  /** A number, or the one volume in a file. */
  Volume numberOrGrid(String argument) {
    if (isNumber(argument)) {
      return Volume.of(Double.parseDouble(argument));
    }
    Path file = Path.of(argument);
    if (!Files.exists(file)) {
      throw new InputException(
          "'" + argument + "' is neither a number nor a file",
          "give a number such as 0.3, or the file of a map");
    }
    opened.accept(file);
    Map<String, Volume> volumes = volumes(file);
    if (volumes.size() > 1) {
      throw new InputException(
          file,
          "this holds " + volumes.size() + " grids, where one is needed",
          "save that one alone");
    }
    return volumes.values().iterator().next();
  }

  /** Volumes under the names that the user typed, by the model's names. */
  Map<String, Volume> typed(Map<String, Volume> volumes) {
    return mapped(volumes, this::meant);
  }

  /** The facies that the user typed. */
  Facies find(String name) {
    return facies.get(FaciesNames.require(meant(name).strip(), facies));
  }

  // A code that the user types is the model's, whatever `facies` makes of the same code in wells.
  private String meant(String name) {
    return name.strip().matches("-?\\d+") ? name : tables.faciesFor(name);
  }

  private Map<String, Volume> volumes(Path file) {
    Map<String, Volume> volumes = new LinkedHashMap<>(Grids.readVolumes(file, options));
    volumes.replaceAll((name, volume) -> MapValues.onGrid(volume, grid));
    return volumes;
  }

  private Map<String, Volume> table(Path file) {
    WellOptions columns = noData == null ? tables.options() : tables.options().withNoData(noData);
    return SoftPoints.read(file, columns, grid);
  }

  private static boolean isNumber(String argument) {
    return argument.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");
  }

  private static Map<String, Volume> mapped(
      Map<String, Volume> volumes, UnaryOperator<String> mapping) {
    Map<String, Volume> mapped = new LinkedHashMap<>();
    volumes.forEach(
        (name, volume) -> {
          String facies = mapping.apply(name);
          if (!facies.equalsIgnoreCase("none") && mapped.put(facies, volume) != null) {
            throw new InputException(
                volume.source() + ": two sets of values are for " + facies, "check `facies`");
          }
        });
    return mapped;
  }
}
