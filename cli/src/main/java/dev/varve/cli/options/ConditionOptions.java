package dev.varve.cli.options;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} for soft data, global parameters and known regions. */
@Heading(Heading.Topic.CONDITIONS)
public final class ConditionOptions {
  private static final double WHOLE_CELLS_WITHIN = 0.01;
  private static final String WELLS = "wells";

  @Option(
      names = "--probability",
      paramLabel = "[FACIES=]FILE",
      description =
          "Facies probabilities: a cube, a map, a vertical curve or a table of points. Repeatable.")
  private List<String> probabilities = new ArrayList<>();

  @Option(
      names = "--proportion",
      paramLabel = "[FACIES=]SHARE",
      description =
          "A facies' proportion, for any compact model: a number, the file of a map or a vertical curve, or wells for those of the wells, declustered. Without FACIES=, a file or wells gives every facies. Repeatable.")
  private List<String> proportions = new ArrayList<>();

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
  public boolean namesFacies() {
    return !probabilities.isEmpty() || !proportions.isEmpty();
  }

  /** Whether there is a known region. */
  public boolean hasRegion() {
    return region != null;
  }

  /** The files that {@link #addTo} has read. */
  public List<Path> files() {
    return files;
  }

  /** Adds the conditions. Wells, if {@code --proportion} names them, give their own proportions. */
  public Simulation addTo(
      Simulation start,
      Model model,
      GridSpec grid,
      ReadOptions given,
      WellFileOptions tables,
      Supplier<Map<Facies, Volume>> ofWells) {
    ReadOptions options = noData == null ? given : given.withNoData(noData);
    FaciesValues values =
        new FaciesValues(model.facies(), grid, options, tables, noData, files::add);
    Simulation simulation = start;
    Map<String, Volume> oneByOne = new LinkedHashMap<>();
    for (String argument : probabilities) {
      int split = splitOf(argument);
      if (split < 0) {
        simulation = simulation.withProbabilities(values.ofAll(argument, "--probability"));
      } else {
        String facies = argument.substring(0, split);
        if (oneByOne.put(facies, values.ofOne(argument.substring(split + 1))) != null) {
          throw new InputException("--probability gives " + facies + " twice", "keep one");
        }
      }
    }
    if (!oneByOne.isEmpty()) {
      simulation = simulation.withProbabilities(values.typed(oneByOne));
    }
    for (Map.Entry<String, Volume> share : shares(values, ofWells).entrySet()) {
      simulation = simulation.withProportion(share.getKey(), share.getValue());
    }
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      simulation =
          simulation.withParameter(parameter.getKey(), values.numberOrGrid(parameter.getValue()));
    }
    if (region == null && corner != null) {
      throw new InputException("--known-at places no grid", "give --known FILE");
    }
    return region == null ? simulation : withRegion(simulation, region, grid, options);
  }

  private Map<String, Volume> shares(FaciesValues values, Supplier<Map<Facies, Volume>> ofWells) {
    Map<Facies, Volume> inWells =
        proportions.stream().anyMatch(one -> one.substring(splitOf(one) + 1).equals(WELLS))
            ? ofWells.get()
            : Map.of();
    Map<String, Volume> shares = new LinkedHashMap<>();
    Map<String, Volume> oneByOne = new LinkedHashMap<>();
    for (String argument : proportions) {
      int split = splitOf(argument);
      String source = argument.substring(split + 1);
      if (split >= 0) {
        String facies = argument.substring(0, split);
        oneByOne.put(
            facies, source.equals(WELLS) ? inWells.get(values.find(facies)) : values.ofOne(source));
      } else if (source.equals(WELLS)) {
        inWells.forEach((facies, share) -> shares.put(Integer.toString(facies.code()), share));
      } else {
        shares.putAll(values.ofAll(source, "--proportion"));
      }
    }
    shares.putAll(values.typed(oneByOne));
    return shares;
  }

  /** Where FACIES= ends, or -1. A file's name may have an equals sign too. */
  private static int splitOf(String argument) {
    return Files.exists(Path.of(argument)) ? -1 : argument.indexOf('=');
  }

  private Simulation withRegion(
      Simulation simulation, Path file, GridSpec grid, ReadOptions options) {
    files.add(file);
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
    // Formats round the same lattice differently, so what counts is how far the last cell is off.
    double turn = Math.toRadians(Math.IEEEremainder(own.rotation() - grid.rotation(), 360));
    double drift =
        Math.abs(turn) * Math.max(own.nx(), own.ny())
            + Math.abs(own.cell().x() / grid.cell().x() - 1) * own.nx()
            + Math.abs(own.cell().y() / grid.cell().y() - 1) * own.ny()
            + Math.abs(own.cell().z() / grid.cell().z() - 1) * own.nz();
    if (drift > WHOLE_CELLS_WITHIN || own.isDepth() != grid.isDepth()) {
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
}
