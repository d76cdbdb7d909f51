package dev.varve.bench;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The measures of docs/reference/quality.md that need many layouts of wells. */
@Command(
    name = "bench/quality",
    description = "Measures how well data are honoured and used.",
    subcommands = {
      ConditionsQuality.class,
      FalsifyQuality.class,
      MethodsQuality.class,
      PosteriorQuality.class
    })
public final class Quality {
  private static final int SMALL_BODY = 10;

  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this text.")
  boolean help;

  /** Runs bench/quality. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Quality()).execute(arguments));
  }

  @Command(
      description =
          "Drills random windows of an image, and counts wells that are missed or isolated.")
  void wells(
      @Parameters(paramLabel = "MODEL") Path modelFile,
      @Parameters(paramLabel = "IMAGE") Path imageFile,
      @Option(names = "--layouts", defaultValue = "200") int layouts,
      @Option(names = "--wells", defaultValue = "20") int wells,
      @Option(names = "-n", defaultValue = "2", description = "Realizations a layout.") int count,
      @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting of simulate.")
          @Nullable Map<String, String> given) {
    Model model = Model.read(modelFile);
    Simulation simulation =
        with(Simulation.of(gridOf(model)).withCount(count), given == null ? Map.of() : given);
    AtWells found = atWells(model, Grids.read(imageFile), simulation, layouts, wells);
    printf(
        "missed %.2f%%; isolated %.2f%% (image %.2f%%); in small bodies %.2f%% (image %.2f%%)%n",
        found.missed(),
        found.isolated(),
        found.isolatedInImage(),
        found.small(),
        found.smallInImage());
  }

  /**
   * Percentages of the wells' cells; and the share of all cells in which two realizations of one
   * layout differ.
   */
  record AtWells(
      double missed,
      double isolated,
      double isolatedInImage,
      double small,
      double smallInImage,
      double spread) {}

  /** 64x64 or 32x32x16, or a model's patch if that is smaller. */
  static GridSpec gridOf(Model model) {
    GridSpec patch = model.provenance().patch();
    int across = patch.nz() > 1 ? 32 : 64;
    return GridSpec.of(
        Math.min(across, patch.nx()), Math.min(across, patch.ny()), Math.min(16, patch.nz()));
  }

  static Simulation with(Simulation start, Map<String, String> settings) {
    Simulation simulation = start;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      simulation = simulation.with(setting.getKey(), setting.getValue());
    }
    return simulation;
  }

  static AtWells atWells(Model model, Grid image, Simulation simulation, int layouts, int wells) {
    List<AtWells> each =
        Parallel.map(layouts, layout -> atLayout(model, image, simulation, layout, wells));
    return new AtWells(
        mean(each, AtWells::missed),
        mean(each, AtWells::isolated),
        mean(each, AtWells::isolatedInImage),
        mean(each, AtWells::small),
        mean(each, AtWells::smallInImage),
        mean(each, AtWells::spread));
  }

  private static AtWells atLayout(
      Model model, Grid image, Simulation simulation, int layout, int wells) {
    GridSpec spec = gridOf(model);
    Random random = random(layout);
    Grid truth = window(image, spec, random);
    int[] cells = drill(spec, wells, random);
    List<Grid> grids =
        model.simulate(simulation.withWells(wellsOf(truth, cells)).withSeed(layout)).toList();
    double variance = Arrays.stream(frequencies(grids)).map(p -> p * (1 - p)).sum() / spec.cells();
    return new AtWells(
        percent(grids, cells, (grid, cell) -> code(grid, cell) != code(truth, cell)),
        percent(grids, cells, Quality::isIsolated),
        percent(grids, cells, (grid, cell) -> isIsolated(truth, cell)),
        percent(grids, cells, (grid, cell) -> bodySize(grid, cell) < SMALL_BODY),
        percent(grids, cells, (grid, cell) -> bodySize(truth, cell) < SMALL_BODY),
        variance * grids.size() / Math.max(1, grids.size() - 1));
  }

  private static double percent(List<Grid> grids, int[] cells, BiPredicate<Grid, Integer> test) {
    return grids.stream()
        .flatMapToInt(grid -> IntStream.of(cells).map(cell -> test.test(grid, cell) ? 100 : 0))
        .average()
        .orElseThrow();
  }

  static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElseThrow();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  static void printf(String format, @Nullable Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }

  // The first numbers of generators with neighbouring seeds are alike, so scramble the seed.
  static Random random(int layout) {
    return RandomStream.of(layout).generator();
  }

  private static Grid window(Grid image, GridSpec spec, Random random) {
    GridSpec whole = image.spec();
    int x = random.nextInt(whole.nx() - spec.nx() + 1);
    int y = random.nextInt(whole.ny() - spec.ny() + 1);
    int z = random.nextInt(whole.nz() - spec.nz() + 1);
    return window(image, spec, x, y, z);
  }

  /** The box of an image from a corner on. */
  static Grid window(Grid image, GridSpec spec, int x, int y, int z) {
    GridSpec whole = image.spec();
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      int row = i / spec.nx();
      cells[i] =
          (byte) image.at(whole.index(x + i % spec.nx(), y + row % spec.ny(), z + row / spec.ny()));
    }
    return Grid.of(spec, image.facies(), cells);
  }

  /** The cells of so many vertical wells. */
  static int[] drill(GridSpec spec, int wells, Random random) {
    int sites = spec.nx() * spec.ny();
    return random
        .ints(0, sites)
        .distinct()
        .limit(Math.min(wells, sites))
        .flatMap(site -> IntStream.range(0, spec.nz()).map(z -> z * sites + site))
        .toArray();
  }

  static Wells wellsOf(Grid truth, int[] cells) {
    GridSpec spec = truth.spec();
    Wells.Builder wells = Wells.builder();
    for (int cell : cells) {
      int row = cell / spec.nx();
      int layer = row / spec.ny();
      wells.add(cell % spec.nx() + 0.5, row % spec.ny() + 0.5, layer + 0.5, code(truth, cell));
    }
    return wells.build();
  }

  static int code(Grid grid, int cell) {
    return grid.facies().get(grid.at(cell)).code();
  }

  /** Whether no lateral neighbour has the cell's facies. */
  private static boolean isIsolated(Grid grid, int cell) {
    return bodySize(grid, cell) == 1;
  }

  /** The cells of one layer that are joined to this one, counted no further than a small body. */
  private static int bodySize(Grid grid, int start) {
    int nx = grid.spec().nx();
    int ny = grid.spec().ny();
    List<Integer> body = new ArrayList<>(List.of(start));
    for (int i = 0; i < body.size() && body.size() < SMALL_BODY; i++) {
      int cell = body.get(i);
      int x = cell % nx;
      int y = cell / nx % ny;
      for (int step :
          new int[] {x > 0 ? -1 : 0, x < nx - 1 ? 1 : 0, y > 0 ? -nx : 0, y < ny - 1 ? nx : 0}) {
        if (grid.at(cell + step) == grid.at(start) && !body.contains(cell + step)) {
          body.add(cell + step);
        }
      }
    }
    return body.size();
  }

  static double[] frequencies(List<Grid> grids) {
    int cells = grids.get(0).spec().cells();
    double[] frequencies = new double[cells * grids.get(0).facies().size()];
    for (Grid grid : grids) {
      for (int cell = 0; cell < cells; cell++) {
        frequencies[grid.at(cell) * cells + cell] += 1.0 / grids.size();
      }
    }
    return frequencies;
  }
}
