package dev.varve.bench;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The measures of docs/quality.md that need many layouts of wells. Grids are a patch in size. */
@Command(
    name = "bench/quality",
    description = "Measures how well data are honoured and used.",
    subcommands = {GuidedQuality.class, FalsifyQuality.class})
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
    Map<String, String> settings = given == null ? Map.of() : given;
    Model model = Model.read(modelFile);
    Grid image = Grids.read(imageFile);
    GridSpec spec = model.provenance().patch();
    LongAdder missed = new LongAdder();
    LongAdder isolated = new LongAdder();
    LongAdder inImage = new LongAdder();
    LongAdder small = new LongAdder();
    LongAdder smallInImage = new LongAdder();
    Device.cpu()
        .map(
            layouts,
            layout -> {
              Random random = random(layout);
              Grid truth = window(image, spec, random);
              int[] cells = drill(spec, wells, random);
              Simulation simulation =
                  Simulation.of(spec)
                      .withWells(wellsOf(truth, cells))
                      .withCount(count)
                      .withSeed(layout);
              for (Map.Entry<String, String> setting : settings.entrySet()) {
                simulation = simulation.with(setting.getKey(), setting.getValue());
              }
              for (Grid grid : model.simulate(simulation)) {
                for (int cell : cells) {
                  missed.add(code(grid, cell) == code(truth, cell) ? 0 : 1);
                  isolated.add(isIsolated(grid, cell) ? 1 : 0);
                  inImage.add(isIsolated(truth, cell) ? 1 : 0);
                  small.add(bodySize(grid, cell) < SMALL_BODY ? 1 : 0);
                  smallInImage.add(bodySize(truth, cell) < SMALL_BODY ? 1 : 0);
                }
              }
              return List.of();
            });
    double percent = 100.0 / layouts / count / wells / spec.nz();
    System.out.printf(
        Locale.ROOT,
        "missed %d; isolated %.2f%% (image %.2f%%); in small bodies %.2f%% (image %.2f%%)%n",
        missed.sum(),
        percent * isolated.sum(),
        percent * inImage.sum(),
        percent * small.sum(),
        percent * smallInImage.sum());
  }

  @Command(description = "Compares a model of the channels generator with rejection sampling.")
  void posterior(
      @Parameters(paramLabel = "MODEL") Path modelFile,
      @Option(names = "--layouts", defaultValue = "4") int layouts,
      @Option(names = "-n", defaultValue = "1000") int count) {
    Model model = Model.read(modelFile);
    GridSpec spec = model.provenance().patch();
    Generator channels = Generator.named("channels");
    for (int layout = 0; layout < layouts; layout++) {
      long seed = -1L - layout; // No training set has these seeds by accident.
      Grid truth = channels.sample(spec, seed, 0);
      int[] cells = drill(spec, 4 + layout % 2, random(layout));
      List<Grid> accepted =
          IntStream.iterate(1, index -> index + 1)
              .mapToObj(index -> channels.sample(spec, seed, index))
              .filter(grid -> IntStream.of(cells).allMatch(cell -> grid.at(cell) == truth.at(cell)))
              .limit(count)
              .toList();
      double[] exact = frequencies(accepted);
      double[] ours =
          frequencies(model.simulate(spec, wellsOf(truth, cells), count, layout).toList());
      System.out.printf(
          Locale.ROOT,
          "wells of facies %s: mean absolute difference %.4f, entropy ratio %.4f%n",
          IntStream.of(cells).mapToObj(cell -> code(truth, cell)).toList(),
          IntStream.range(0, exact.length)
              .mapToDouble(i -> Math.abs(exact[i] - ours[i]))
              .average()
              .orElseThrow(),
          entropy(ours) / entropy(exact));
    }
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

  private static int code(Grid grid, int cell) {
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

  private static double entropy(double[] frequencies) {
    return Arrays.stream(frequencies).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum();
  }
}
