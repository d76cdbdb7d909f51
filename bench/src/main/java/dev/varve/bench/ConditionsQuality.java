package dev.varve.bench;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.arrays.Smoothing;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How a model of the channels generator follows soft data and global parameters. */
@Command(
    name = "guided",
    description = "Measures how a model follows cubes, proportions and directions.")
final class ConditionsQuality implements Runnable {
  private static final int SAND = 1;
  private static final int WELLS = 5;
  private static final int FOR_REQUEST = 64;

  @Parameters(
      paramLabel = "MODEL",
      description = "Trained with --condition probability,proportion,direction.")
  private Path modelFile;

  @Option(names = "--truths", description = "Default: 100.")
  private int truths = 100;

  @Option(names = "-n", description = "Realizations for each truth (default: 6).")
  private int count = 6;

  @Option(names = "--smoothing", description = "Of the truths' cubes, in cells (default: 4).")
  private double smoothing = 4;

  @Option(names = "--out", description = "A folder for the truths and their realizations.")
  private Path folder = Path.of(".");

  @Override
  public void run() {
    Model model = Model.read(modelFile);
    cubes(model);
    Simulation some = Simulation.of(Quality.gridOf(model)).withCount(FOR_REQUEST);
    for (double asked : spread(model, "proportion." + SAND)) {
      List<Grid> grids = model.simulate(some.withProportion("" + SAND, Volume.of(asked))).toList();
      double share =
          Quality.mean(grids, grid -> grid.counts()[SAND] / (double) grid.spec().cells());
      Quality.printf("proportion %.3f: %.3f%n", asked, share);
    }
    for (double asked : spread(model, "direction")) {
      List<Grid> grids = model.simulate(some.withParameter("direction", Volume.of(asked))).toList();
      Quality.printf("direction %.0f: %.0f%n", asked, direction(grids, x -> true, asked));
    }
    directionMap(model);
  }

  private void cubes(Model model) {
    GridSpec spec = Quality.gridOf(model);
    double[] directions = spread(model, "direction");
    Generator channels =
        Generator.named("channels")
            .with("direction", directions[0], directions[directions.length - 1]);
    List<Grid> allTruths = new ArrayList<>();
    List<Grid> allGuided = new ArrayList<>();
    double[] briers = new double[3];
    long missed = 0;
    for (int trial = 0; trial < truths; trial++) {
      Grid truth = channels.sample(spec, -1, trial);
      Random random = Quality.random(trial);
      int[] cells = Quality.drill(spec, WELLS, random);
      List<Volume> cube = cubeOf(truth, random);
      Map<String, Volume> byCode = new TreeMap<>();
      cube.forEach(volume -> byCode.put("" + byCode.size(), volume));
      Simulation wells =
          Simulation.of(spec)
              .withWells(Quality.wellsOf(truth, cells))
              .withCount(count)
              .withSeed(trial);
      List<Grid> guided = model.simulate(wells.withProbabilities(byCode)).toList();
      briers[0] += brier(model.simulate(wells).toList(), truth);
      briers[1] += brier(guided, truth);
      briers[2] += brier((cell, facies) -> cube.get(facies).at(cell), truth, 0);
      for (Grid grid : guided) {
        missed += IntStream.of(cells).filter(cell -> grid.at(cell) != truth.at(cell)).count();
      }
      allTruths.add(truth);
      allGuided.addAll(guided);
    }
    Grids.write(folder.resolve("truths.npy"), allTruths);
    Grids.write(folder.resolve("guided.npy"), allGuided);
    Quality.printf(
        "Brier score: wells %.3f, wells and cube %.3f, cube alone %.3f; wells missed %d%n",
        briers[0] / truths, briers[1] / truths, briers[2] / truths, missed);
  }

  private void directionMap(Model model) {
    GridSpec spec = GridSpec.of(192, 128);
    float[] turning = new float[spec.nx()];
    for (int x = 0; x < turning.length; x++) {
      turning[x] = 60 - 120f * x / (turning.length - 1);
    }
    Volume map = Volume.of(GridSpec.of(spec.nx(), 1), turning);
    Simulation some = Simulation.of(spec).withCount(FOR_REQUEST / 2);
    List<Grid> grids = model.simulate(some.withParameter("direction", map)).toList();
    Grids.write(folder.resolve("turning.png"), grids.subList(0, 1));
    for (int strip = 0; strip < 6; strip++) {
      int which = strip;
      double asked = turning[32 * strip + 16];
      Quality.printf(
          "map, strip %d, direction %.0f: %.0f%n",
          strip, asked, direction(grids, x -> x / 32 == which, asked));
    }
  }

  /** Five values from end to end of a trained range. */
  private static double[] spread(Model model, String name) {
    List<Double> ends = model.provenance().ranges().get(name);
    if (ends == null) {
      throw new InputException("the model does not follow " + name, "train it with --condition");
    }
    return IntStream.range(0, 5)
        .mapToDouble(i -> ends.get(0) + (ends.get(1) - ends.get(0)) * i / 4)
        .toArray();
  }

  private List<Volume> cubeOf(Grid truth, Random random) {
    GridSpec spec = truth.spec();
    int[] shape = {spec.nz(), spec.ny(), spec.nx()};
    double[] scales = {smoothing / 2, smoothing, smoothing};
    float[][] cube = new float[truth.facies().size()][spec.cells()];
    float[] sums = new float[spec.cells()];
    for (int facies = 0; facies < cube.length; facies++) {
      for (int cell = 0; cell < sums.length; cell++) {
        cube[facies][cell] = truth.at(cell) == facies ? 1 : 0;
      }
      Smoothing.smooth(cube[facies], shape, scales);
      float[] noise = Smoothing.noise(shape, scales, random);
      for (int cell = 0; cell < sums.length; cell++) {
        cube[facies][cell] = Math.max(1e-6f, cube[facies][cell] + 0.05f * noise[cell]);
        sums[cell] += cube[facies][cell];
      }
    }
    for (float[] one : cube) {
      IntStream.range(0, sums.length).forEach(cell -> one[cell] /= sums[cell]);
    }
    return Stream.of(cube).map(one -> Volume.of(spec, one)).toList();
  }

  private static double brier(List<Grid> grids, Grid truth) {
    double[] frequencies = Quality.frequencies(grids);
    return brier(
        (cell, facies) -> frequencies[facies * truth.spec().cells() + cell],
        truth,
        1.0 / (grids.size() - 1));
  }

  /** Less {@code chance} times the forecast's variance, which a small ensemble adds. */
  private static double brier(
      ToDoubleBiFunction<Integer, Integer> forecast, Grid truth, double chance) {
    double sum = 0;
    for (int cell = 0; cell < truth.spec().cells(); cell++) {
      for (int facies = 0; facies < truth.facies().size(); facies++) {
        double p = forecast.applyAsDouble(cell, facies);
        sum += Math.pow(p - (truth.at(cell) == facies ? 1 : 0), 2) - chance * p * (1 - p);
      }
    }
    return sum / truth.spec().cells();
  }

  /** The axis of the sand's edges by their structure tensor, as the angle nearest {@code near}. */
  private static double direction(List<Grid> grids, IntPredicate columns, double near) {
    double across = 0;
    double diagonal = 0;
    for (Grid grid : grids) {
      int nx = grid.spec().nx();
      int ny = grid.spec().ny();
      float[] sand = new float[nx * ny];
      IntStream.range(0, sand.length).forEach(cell -> sand[cell] = grid.at(cell) == SAND ? 1 : 0);
      Smoothing.smooth(sand, new int[] {ny, nx}, new double[] {1.5, 1.5});
      for (int cell = 3 * nx; cell < sand.length - 3 * nx; cell++) {
        if (cell % nx >= 3 && cell % nx < nx - 3 && columns.test(cell % nx)) {
          double dx = sand[cell + 1] - sand[cell - 1];
          double dy = sand[cell + nx] - sand[cell - nx];
          across += dy * dy - dx * dx;
          diagonal -= 2 * dx * dy;
        }
      }
    }
    return near + Math.IEEEremainder(Math.toDegrees(Math.atan2(diagonal, across)) / 2 - near, 180);
  }
}
