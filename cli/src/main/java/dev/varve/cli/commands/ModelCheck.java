package dev.varve.cli.commands;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.cli.console.Failures;
import dev.varve.cli.console.Progress;
import dev.varve.cli.console.StandardError;
import dev.varve.cli.options.CommonOptions;
import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Provenance;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.EvaluationResult;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.metrics.Evaluator;
import dev.varve.geomodel.picture.TrainingPicture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Ends a training by simulating, judging and drawing. The model is written by then, so nothing here
 * fails the command.
 *
 * @param inputs the files of the images
 * @param deliver sends written files to where the user asked for them
 */
record ModelCheck(
    Model model, List<Grid> images, List<Path> inputs, CommonOptions common, Runnable deliver) {
  private static final Duration LONGEST = Duration.ofMinutes(3);
  private static final long MILLISECONDS_TO_TIDY_UP = 2000;

  /** Runs as the last step of a command, which then succeeds even if it is stopped. */
  void runLast(Path picture) {
    Thread caller = Thread.currentThread();
    Thread hook = new Thread(() -> exitAsSuccess(caller));
    try {
      Runtime.getRuntime().addShutdownHook(hook);
      run(picture, () -> false);
    } catch (IllegalStateException shuttingDown) {
      StandardError.warn("the check was stopped; the model is written");
    } finally {
      ConsoleMonitor.removeHook(hook);
    }
  }

  void run(Path picture, BooleanSupplier stopped) {
    try {
      EvaluationResult findings = Evaluator.screen(simulate(stopped), images);
      CheckVerdict verdict = CheckVerdict.of(findings, model.provenance().steps());
      if (verdict.grade() == Verdict.POOR) {
        StandardError.warn(verdict.line());
      } else {
        common.note(verdict.line());
      }
      draw(findings, picture);
    } catch (CancellationException e) {
      StandardError.warn("the check was stopped; the model is written");
    } catch (IOException | RuntimeException | Error e) {
      StandardError.warn(
          "the model is written, but its check did not finish: " + Failures.message(e));
    }
  }

  private List<Grid> simulate(BooleanSupplier stopped) {
    Provenance made = model.provenance();
    CheckGrid grid =
        CheckGrid.of(images.get(0).spec(), made.patch(), made.method().equals("compact"));
    long deadline = System.nanoTime() + LONGEST.toNanos();
    try (Progress progress = common.progress("checking", grid.count())) {
      Monitor monitor =
          new Monitor() {
            @Override
            public synchronized void simulated(double realizations) {
              progress.update((long) (realizations + 1e-6), "");
            }

            @Override
            public boolean cancelled() {
              return System.nanoTime() - deadline > 0 || stopped.getAsBoolean();
            }
          };
      Function<GridSpec, Ensemble> ensembleOf =
          spec -> model.simulate(Simulation.of(spec).withCount(grid.count()).withMonitor(monitor));
      Ensemble ensemble;
      try {
        ensemble = ensembleOf.apply(grid.spec());
      } catch (InputException tooLarge) {
        // The method, or the memory, allows no more than the patch.
        ensemble = ensembleOf.apply(made.patch());
      }
      return ensemble.toList();
    }
  }

  private void draw(EvaluationResult findings, Path picture) throws IOException {
    Outputs.checkApart(List.of(picture), inputs);
    TrainingPicture.write(
        picture, Objects.requireNonNull(findings.reference()), findings.realizations().get(0));
    try {
      deliver.run();
    } catch (RuntimeException e) {
      // Or it would be sent once more at the end, where that would fail the command.
      Files.delete(picture);
      throw e;
    }
    common.note("Drew a realization beside the image in " + picture);
  }

  // A signal would set the exit status, and only halting from a hook overrides it.
  private static void exitAsSuccess(Thread caller) {
    caller.interrupt();
    try {
      caller.join(MILLISECONDS_TO_TIDY_UP);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(0);
  }
}
