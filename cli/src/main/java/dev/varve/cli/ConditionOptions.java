package dev.varve.cli;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.wells.SoftPoints;
import dev.varve.geomodel.wells.WellOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} for soft data, global parameters and known regions. */
final class ConditionOptions {
  private static final double WHOLE_CELLS_WITHIN = 0.01;

  @Option(
      names = "--probability",
      paramLabel = "[FACIES=]FILE",
      description =
          "Facies probabilities: a cube, a map, a vertical curve or a table of points. Repeatable.")
  private List<String> probabilities = new ArrayList<>();

  @Option(
      names = "--proportion",
      paramLabel = "FACIES=SHARE",
      description = "The proportion of a facies, as a number or the file of a map. Repeatable.")
  private Map<String, String> proportions = new LinkedHashMap<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter such as direction, as a number or the file of a map. Repeatable.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--known",
      paramLabel = "FILE",
      description = "A grid of facies to keep and continue, with no data in its unknown cells.")
  private @Nullable Path region;

  @Option(
      names = "--known-at",
      paramLabel = "I,J[,K]",
      converter = Converters.Origin.class,
      description = "The cell, from 0, of that grid's first (default: as its origin says).")
  private @Nullable Point corner;

  @Option(
      names = "--no-data",
      paramLabel = "VALUE",
      description = "What marks the gaps in these files, in place of -999 and its like.")
  private @Nullable Double noData;

  private final List<Path> files = new ArrayList<>();

  /** Whether there are facies or columns for the options of wells to name. */
  boolean namesFacies() {
    return !probabilities.isEmpty() || !proportions.isEmpty();
  }

  boolean hasRegion() {
    return region != null;
  }

  /** The files that {@link #addTo} has read. */
  List<Path> files() {
    return files;
  }

  Simulation addTo(
      Simulation start, Model model, GridSpec grid, ReadOptions given, WellFileOptions tables) {
    ReadOptions options = noData == null ? given : given.withNoData(noData);
    Simulation simulation = start;
    // A code on the command line is the model's, whatever --facies makes of the same code in wells.
    UnaryOperator<String> typed =
        name -> name.strip().matches("-?\\d+") ? name : tables.faciesFor(name);
    Map<String, Volume> oneByOne = new LinkedHashMap<>();
    for (String argument : probabilities) {
      int split = Files.exists(Path.of(argument)) ? -1 : argument.indexOf('=');
      if (split < 0) {
        simulation =
            simulation.withProbabilities(all(used(argument), model, grid, options, tables));
      } else if (oneByOne.put(
              argument.substring(0, split), one(argument.substring(split + 1), options))
          != null) {
        throw new InputException(
            "--probability gives " + argument.substring(0, split) + " twice", "keep one");
      }
    }
    if (!oneByOne.isEmpty()) {
      simulation = simulation.withProbabilities(mapped(oneByOne, typed));
    }
    Map<String, Volume> shares = new LinkedHashMap<>();
    proportions.forEach((facies, share) -> shares.put(facies, one(share, options)));
    for (Map.Entry<String, Volume> share : mapped(shares, typed).entrySet()) {
      simulation = simulation.withProportion(share.getKey(), share.getValue());
    }
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      simulation = simulation.withParameter(parameter.getKey(), one(parameter.getValue(), options));
    }
    if (region == null && corner != null) {
      throw new InputException("--known-at places no grid", "give --known FILE");
    }
    return region == null
        ? simulation
        : withRegion(simulation, used(region.toString()), grid, options);
  }

  private Map<String, Volume> all(
      Path file, Model model, GridSpec grid, ReadOptions options, WellFileOptions tables) {
    if (FileKind.of(file) == FileKind.WELLS) {
      WellOptions columns = noData == null ? tables.options() : tables.options().withNoData(noData);
      return mapped(SoftPoints.read(file, columns, grid), tables::faciesFor);
    }
    Map<String, Volume> volumes = Grids.readVolumes(file, options);
    if (!volumes.containsKey("#0")) {
      return mapped(volumes, tables::faciesFor);
    }
    List<Facies> facies = model.facies();
    if (volumes.size() != facies.size()) {
      throw new InputException(
          file,
          "this holds "
              + volumes.size()
              + " unnamed grid(s), and the model has "
              + facies.size()
              + " facies",
          "give one for each facies in rising order of code, or say which it is: --probability FACIES=FILE");
    }
    Map<String, Volume> byCode = new LinkedHashMap<>();
    volumes
        .values()
        .forEach(volume -> byCode.put(Integer.toString(facies.get(byCode.size()).code()), volume));
    return byCode;
  }

  private static Map<String, Volume> mapped(
      Map<String, Volume> volumes, UnaryOperator<String> mapping) {
    Map<String, Volume> mapped = new LinkedHashMap<>();
    volumes.forEach(
        (name, volume) -> {
          String facies = mapping.apply(name);
          if (!facies.equalsIgnoreCase("none") && mapped.put(facies, volume) != null) {
            throw new InputException(
                volume.source() + ": two sets of values are for " + facies, "check --facies");
          }
        });
    return mapped;
  }

  /** A number, or the one volume in a file. */
  private Volume one(String argument, ReadOptions options) {
    if (argument.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      return Volume.of(Double.parseDouble(argument));
    }
    if (!Files.exists(Path.of(argument))) {
      throw new InputException(
          "'" + argument + "' is neither a number nor a file",
          "give a number such as 0.3, or the file of a map");
    }
    Map<String, Volume> volumes = Grids.readVolumes(used(argument), options);
    if (volumes.size() > 1) {
      throw new InputException(
          Path.of(argument),
          "this holds " + volumes.size() + " grids, where one is needed",
          "save that one alone");
    }
    return volumes.values().iterator().next();
  }

  private Simulation withRegion(
      Simulation simulation, Path file, GridSpec grid, ReadOptions options) {
    List<Grid> all = Grids.readAll(file, options);
    if (all.size() > 1) {
      throw new InputException(
          file, "this is a stack of " + all.size() + " grids", "give a single one");
    }
    Point at =
        corner == null
            ? cornerOf(all.get(0).spec(), grid)
            : new Point(corner.x(), corner.y(), Converters.zOr(corner, 0));
    if (!(isWhole(at.x()) && isWhole(at.y()) && isWhole(at.z()))) {
      throw new InputException(
          file,
          "its cells do not lie on cells of the grid",
          "give its first cell as --known-at I,J[,K], in whole numbers");
    }
    return simulation.withKnown(
        all.get(0), (int) Math.round(at.x()), (int) Math.round(at.y()), (int) Math.round(at.z()));
  }

  /** In the grid's cells; NaN if the two lattices differ. */
  private static Point cornerOf(GridSpec own, GridSpec grid) {
    if ((isUnplaced(own) || isUnplaced(grid)) && own.toString().equals(grid.toString())) {
      return new Point(0, 0, 0);
    }
    if (!own.cell().equals(grid.cell())
        || own.rotation() != grid.rotation()
        || own.isDepth() != grid.isDepth()) {
      return new Point(Double.NaN, Double.NaN, Double.NaN);
    }
    double east = own.origin().x() - grid.origin().x();
    double north = own.origin().y() - grid.origin().y();
    double cos = Math.cos(Math.toRadians(grid.rotation()));
    double sin = Math.sin(Math.toRadians(grid.rotation()));
    return new Point(
        (east * cos + north * sin) / grid.cell().x(),
        (north * cos - east * sin) / grid.cell().y(),
        (own.origin().z() - grid.origin().z()) / grid.cell().z());
  }

  private static boolean isUnplaced(GridSpec spec) {
    return spec.origin().equals(new Point(0, 0, 0)) && spec.cell().equals(new Point(1, 1, 1));
  }

  private static boolean isWhole(double cells) {
    return Math.abs(cells) < 1e9 && Math.abs(cells - Math.rint(cells)) < WHOLE_CELLS_WITHIN;
  }

  private Path used(String name) {
    files.add(Path.of(name));
    return Path.of(name);
  }
}
