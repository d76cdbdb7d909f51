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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One table of all methods, each trained for the same time on one image. */
@Command(
    name = "methods",
    description = "Trains each method for the same time, and prints a table of scores.")
final class MethodsQuality implements Runnable {
  @Parameters(index = "0", paramLabel = "IMAGE")
  private Path imageFile;

  @Parameters(
      index = "1..*",
      paramLabel = "METHOD[:NAME=VALUE]...",
      description = "With settings of train or simulate, for ablations (default: every method).")
  private List<String> rows = new ArrayList<>();

  @Option(names = "--minutes", description = "Of training for each (default: 20).")
  private double minutes = 20;

  @Option(names = "--threads", description = "Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "-n", description = "Realizations without wells (default: 128).")
  private int count = 128;

  @Option(names = "--layouts", description = "Of 20 wells, with 8 realizations each (default: 4).")
  private int layouts = 4;

  @Option(
      names = "--out",
      description = "A folder for the models, which are used again, and their pictures.")
  private Path folder = Path.of(".");

  @Override
  public void run() {
    Device.setCpuThreads(threads);
    Grid image = Grids.read(imageFile);
    System.out.println(
        "| Method | Steps | proportion | variogram | connectivity | patterns | bodies | Wells honoured | Isolated | Spread | ms a realization, without and with wells |");
    System.out.println("|---".repeat(11) + "|");
    (rows.isEmpty() ? Methods.names() : rows).forEach(row -> measure(row, image));
  }

  private void measure(String row, Grid image) {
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
    Path file = folder.resolve(name + ".model");
    if (!Files.exists(file)) {
      method.train(List.of(image), Training.minutes(minutes)).write(file);
    }
    Model model = Model.read(file);
    Simulation free = Quality.with(Simulation.of(Quality.gridOf(model)), settings);
    model.simulate(free.withCount(16)).toList();
    long start = System.nanoTime();
    List<Grid> grids = model.simulate(free.withCount(count)).toList();
    double each = (System.nanoTime() - start) / 1e6 / count;
    Grids.write(folder.resolve(name + ".png"), grids.subList(0, Math.min(16, count)));
    Map<String, Double> scores = Evaluation.of(grids, List.of(image), Wells.none()).figures();
    start = System.nanoTime();
    Quality.AtWells wells = Quality.atWells(model, image, free.withCount(8), layouts, 20);
    Quality.printf(
        "| `%s` | %d | %.3f | %.3f | %.3f | %.4f | %.2f | %.1f%% | %.1f%% | %.2f | %.0f, %.0f |%n",
        row,
        model.provenance().steps(),
        scores.get("proportion"),
        scores.get("variogram"),
        scores.get("connectivity"),
        scores.get("patterns"),
        scores.get("bodies"),
        100 - wells.missed(),
        wells.isolated(),
        wells.spread(),
        each,
        (System.nanoTime() - start) / 1e6 / 8 / layouts);
  }
}
