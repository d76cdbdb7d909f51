package dev.varve.cli.commands;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.cli.console.OptionNames;
import dev.varve.cli.options.Converters;
import dev.varve.cli.options.EngineOptions;
import dev.varve.cli.report.Report;
import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.EvaluationInputs;
import dev.varve.geomodel.metrics.Evaluator;
import dev.varve.geomodel.picture.EnsemblePicture;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code varve demo}: the whole workflow on a synthetic image. */
@Command(
    name = "demo",
    description = "Make a training image, learn it, simulate with wells, and write a report.",
    footerHeading = "%nExample:%n",
    footer = "  varve demo --out first-try")
public final class DemoCommand implements Runnable {
  // A smaller image holds too few channels to have the statistics of the drilled field.
  private static final GridSpec IMAGE = GridSpec.of(1024, 1024);
  private static final GridSpec FIELD = GridSpec.of(128, 128);
  private static final int WELLS = 30;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write to (default: varve-demo).")
  private Path folder = Path.of("varve-demo");

  @Option(
      names = "--steps",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Training steps (default: what the method usually needs).")
  private @Nullable Integer steps;

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "The number of realizations (default: 100).")
  private int count = 100;

  @Mixin private EngineOptions engine;

  @Override
  public void run() {
    Training training =
        (steps == null ? Training.usual() : Training.steps(steps)).on(engine.device());
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(folder, "the folder cannot be made", "choose another --out");
    }
    Generator channels = Generator.named("channels");
    Grid image = channels.sample(IMAGE, 0, 0);
    Grids.write(folder.resolve("demo-image.gslib"), List.of(image));
    // The wells come from a field that the model never sees.
    Wells wells = drill(channels.sample(FIELD, 0, 1));
    wells.write(folder.resolve("demo-wells.csv"));
    Path report = folder.resolve("report.html");
    try (ConsoleMonitor monitor = engine.monitor("")) {
      Model model =
          monitor.during(
              () -> Method.compact().train(List.of(image), training.withMonitor(monitor)));
      model.write(folder.resolve("demo.model"));
      Ensemble ensemble =
          model.simulate(
              Simulation.of(FIELD).withWells(wells).withCount(count).withMonitor(monitor));
      monitor.expect("simulating", count);
      List<Grid> realizations = monitor.during(ensemble::toList);
      Grids.write(folder.resolve("demo-realizations.npy"), realizations);
      EnsemblePicture.write(folder.resolve("demo.png"), image, realizations, ensemble.knownCells());
      // Cross-validating the model would take longer than simulating the ensemble did.
      EvaluationInputs inputs =
          EvaluationInputs.of(realizations, List.of(image), wells, null, OptionNames::in);
      Report.write(report, Evaluator.evaluate(inputs), model);
    }
    System.out.println(
        "Wrote the image, the wells, the model, " + count + " realizations and demo.png. Open");
    System.out.println(report);
  }

  private static Wells drill(Grid truth) {
    Wells.Builder wells = Wells.builder();
    for (int cell : new Random(1).ints(0, FIELD.cells()).distinct().limit(WELLS).toArray()) {
      int x = cell % FIELD.nx();
      int y = cell / FIELD.nx();
      wells.add(x + 0.5, y + 0.5, truth.code(x, y, 0));
    }
    return wells.build();
  }
}
