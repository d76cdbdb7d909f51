package dev.varve.cli.commands;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.cli.console.StandardError;
import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.EngineOptions;
import dev.varve.cli.report.StudyReport;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.field.BlockedWellsFile;
import dev.varve.geomodel.field.StudyPlan;
import dev.varve.geomodel.field.StudyResult;
import dev.varve.geomodel.field.StudyRun;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.GridJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code varve run}: checks a study, carries it out, and reports. */
@Command(
    name = "run",
    description = "Train, simulate, write and report a whole field from a study file.",
    footerHeading = "%nExamples:%n",
    footer = {"  varve run study.toml --check", "  varve run study.toml"})
public final class RunCommand implements Callable<Integer> {
  @Parameters(paramLabel = "STUDY", description = "A TOML file, such as varve init writes.")
  private Path file;

  @Option(names = "--check", description = "Read and check everything, show the wells, and stop.")
  private boolean onlyChecks;

  @Option(
      names = "--blocked-wells",
      paramLabel = "FILE.csv",
      description = "Write the blocked wells here, with --check too.")
  private @Nullable Path blockedWells;

  @Mixin private EngineOptions engine;
  @ParentCommand private Runner.Provider runners;

  @Override
  public Integer call() throws IOException {
    StudyPlan plan = StudyPlan.read(file);
    plan.messages().notes().forEach(note -> engine.common().note(Description.printable(note)));
    plan.messages().warnings().forEach(one -> StandardError.warn(Description.printable(one)));
    StudyText.ofPlan(plan).forEach(System.out::println);
    if (blockedWells != null) {
      Outputs.checkApart(List.of(blockedWells), plan.inputs());
      BlockedWellsFile.write(blockedWells, plan);
      System.out.println("Wrote the blocked wells to " + blockedWells);
    }
    if (onlyChecks) {
      System.out.println(
          file + " is in order; there are " + plan.modelsToTrain() + " model(s) to train");
      return 0;
    }
    StudyRunner runner = runners.runner(engine).forStudy();
    Path report = plan.outputs().report();
    StudyResult result;
    try (ConsoleMonitor monitor = engine.monitor("; run the same command to continue")) {
      result =
          StudyRun.run(
              plan, new OnConsole(runner, monitor, engine.common()), monitor, report != null);
    }
    result.missedProportions().forEach(one -> StandardError.warn(Description.printable(one)));
    StudyText.ofResult(result).forEach(System.out::println);
    if (report != null) {
      StudyReport.write(report, result);
      System.out.println("Wrote the report to " + report);
    }
    return 0;
  }

  /** Gives each piece of work its own progress bar, and each new model its verdict. */
  private record OnConsole(StudyRunner runner, ConsoleMonitor monitor, CommonOptions common)
      implements StudyRunner {
    @Override
    public Model train(Method method, List<Grid> images, Training training) {
      return monitor.during(() -> runner.train(method, images, training));
    }

    @Override
    public GridJob.Worker open(GridJob job, Runnable checkCancelled) {
      return runner.open(job, checkCancelled);
    }

    @Override
    public String arithmetic() {
      return runner.arithmetic();
    }

    @Override
    public void check(Model model, List<Grid> images, Path picture) {
      new ModelCheck(model, images, List.of(), common, () -> {}).run(picture, monitor::cancelled);
    }

    @Override
    public void stage(String title, int grids, Runnable work) {
      monitor.expect(Description.printable(title), grids);
      monitor.during(
          () -> {
            work.run();
            return title;
          });
    }
  }
}
