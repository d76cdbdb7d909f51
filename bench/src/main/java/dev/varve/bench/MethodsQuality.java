package dev.varve.bench;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.evaluation.Evaluation;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One table of methods, or of a method's ablations, on one image. */
@Command(
    name = "methods",
    description = "Trains each method, draws its realizations, and prints a table of scores.")
final class MethodsQuality implements Callable<Integer> {
  private static final int DRAWN = 4;
  private static final int FOR_LAYOUT = 4;

  @Parameters(index = "0", paramLabel = "IMAGE")
  private Path imageFile;

  @Parameters(
      index = "1..*",
      paramLabel = "METHOD[:NAME=VALUE]...",
      description = "With settings of train or simulate, for ablations (default: every method).")
  private List<String> rows = new ArrayList<>();

  @Option(names = "--steps", description = "Of training for each (default: the method's own).")
  private int steps;

  @Option(names = "--minutes", description = "Of training for each, in place of steps.")
  private double minutes;

  @Option(names = "--seeds", split = ",", description = "Of training, a row each (default: 0).")
  private long[] seeds = {0};

  @Option(names = "--threads", description = "Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "-n", description = "Realizations without wells (default: 256).")
  private int count = 256;

  @Option(names = "--layouts", description = "Of wells, with 4 realizations each (default: 40).")
  private int layouts = 40;

  @Option(names = "--wells", description = "In each layout (default: 20).")
  private int wellCount = 20;

  @Option(
      names = "--out",
      description = "A folder for the models, which are used again, and their pictures.")
  private Path folder = Path.of(".");

  @Override
  public Integer call() throws IOException {
    Device.setCpuThreads(threads);
    Grid image = Grids.read(imageFile);
    Files.createDirectories(folder);
    System.out.println(
        "| Method | Seed | Steps | Seconds of training | proportion | variogram | connectivity | patterns | bodies | Wells honoured | Isolated | In small bodies | Spread | ms a realization, without and with wells |");
    System.out.println("|---".repeat(14) + "|");
    for (String row : rows.isEmpty() ? Methods.names() : rows) {
      for (long seed : seeds) {
        measure(row, seed, image);
      }
    }
    return 0;
  }

  private void measure(String row, long seed, Grid image) {
    List<String> words = List.of(row.split(":", -1));
    List<String> ofSimulation =
        Methods.named(words.get(0)).simulationSettings().stream().map(Setting::name).toList();
    Method method = Method.named(words.get(0));
    String name = words.get(0);
    Map<String, String> settings = new TreeMap<>();
    for (String word : words.subList(1, words.size())) {
      String[] pair = word.split("=", 2);
      if (ofSimulation.contains(pair[0])) {
        settings.put(pair[0], pair[1]);
      } else {
        method = method.with(pair[0], pair[1]);
        name += "-" + word;
      }
    }
    String length =
        steps > 0 ? "-" + steps + "-steps" : minutes > 0 ? "-" + minutes + "-minutes" : "";
    String run = length + (seed == 0 ? "" : "-seed-" + seed);
    Path file = folder.resolve(name + run + ".model");
    String seconds = "";
    if (!Files.exists(file)) {
      long start = System.nanoTime();
      method.train(List.of(image), training().withSeed(seed)).write(file);
      seconds = "" + Math.round((System.nanoTime() - start) / 1e9);
    }
    Model model = Model.read(file);
    Simulation free = Quality.with(Simulation.of(Quality.gridOf(model)), settings);
    String scores = scores(model, free, image, row.replace(':', '-') + run);
    Quality.printf(
        "| `%s` | %d | %d | %s | %s |%n", row, seed, model.provenance().steps(), seconds, scores);
  }

  private Training training() {
    if (steps > 0) {
      return Training.steps(steps);
    }
    return minutes > 0 ? Training.minutes(minutes) : Training.usual();
  }

  private String scores(Model model, Simulation free, Grid image, String picture) {
    // This also warms the kernels up, before they are timed.
    Grids.write(folder.resolve(picture + ".png"), model.simulate(free.withCount(DRAWN)).toList());
    long start = System.nanoTime();
    List<Grid> grids = model.simulate(free.withCount(count)).toList();
    double each = (System.nanoTime() - start) / 1e6 / count;
    Map<String, Double> scores = Evaluation.of(grids, List.of(image), Wells.none()).figures();
    start = System.nanoTime();
    Quality.AtWells wells =
        Quality.atWells(model, image, free.withCount(FOR_LAYOUT), layouts, wellCount);
    return String.format(
        Locale.ROOT,
        "%.3f | %.3f | %.3f | %.4f | %.2f | %.1f%% | %.1f%% | %.1f%% | %.3f | %.0f, %.0f",
        scores.get("proportion"),
        scores.get("variogram"),
        scores.get("connectivity"),
        scores.get("patterns"),
        scores.get("bodies"),
        100 - wells.missed(),
        wells.isolated(),
        wells.small(),
        wells.spread(),
        each,
        (System.nanoTime() - start) / 1e6 / FOR_LAYOUT / layouts);
  }
}
