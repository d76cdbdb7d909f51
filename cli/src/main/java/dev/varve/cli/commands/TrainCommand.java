package dev.varve.cli.commands;

import dev.varve.cli.console.ConsoleMonitor;
import dev.varve.cli.options.Converters;
import dev.varve.cli.options.EngineOptions;
import dev.varve.cli.options.GridFileOptions;
import dev.varve.cli.options.Heading;
import dev.varve.cli.options.MethodOptions;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.formats.output.OutputFile;
import dev.varve.geomodel.formats.output.Outputs;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.ImageFiles;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.run.ModelLoader;
import dev.varve.geomodel.run.TrainingRequest;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code varve train}: learns a model, and checks it. */
@Command(
    name = "train",
    description = "Learn a model from training images.",
    abbreviateSynopsis = true,
    modelTransformer = MethodOptions.ForTraining.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve train image.gslib --out channels.model",
      "  varve train set.npy --minutes 10 --patch 48x48x16 --out set.model",
      "  varve train set.npy --out set.model --resume",
      "  varve train set.npy --condition probability,direction --out soft.model"
    })
public final class TrainCommand implements Callable<Integer> {
  @Parameters(paramLabel = "IMAGE", arity = "1..*", description = "Grids, or stacks of grids.")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = MethodNames.class,
      description = "One of: ${COMPLETION-CANDIDATES} (default: compact).")
  private @Nullable String method;

  @Option(
      names = "--steps",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description =
          "Training steps, each of which trains every scale (default: what the method usually needs).")
  private @Nullable Integer steps;

  @Option(names = "--minutes", paramLabel = "M", description = "Train for about this long instead.")
  private @Nullable Double minutes;

  @Heading(Heading.Topic.PATCHES)
  @Option(
      names = "--patch",
      paramLabel = "NXxNY[xNZ]",
      description =
          "The size of the training patches (default: chosen from the images for compact, else 64x64 or 32x32x16).")
  private @Nullable GridSpec patch;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same model (default: 0).")
  private @Nullable Long seed;

  @Option(
      names = "--resume",
      description = "Continue from MODEL.checkpoint, to the same result as an unbroken run.")
  private boolean resume;

  @Option(
      names = "--no-check",
      description = "Do not end by simulating, giving a verdict and drawing MODEL.png.")
  private boolean skipsCheck;

  @Heading(Heading.Topic.GRID_FILES)
  @Option(
      names = "--image-cell",
      paramLabel = "DX,DY[,DZ]",
      converter = Converters.CellSize.class,
      description = "The size of the images' cells, for the model to keep (default: their files').")
  private @Nullable Point imageCell;

  @Mixin private GridFileOptions gridFile;
  @Mixin private EngineOptions engine;
  @ParentCommand private Runner.Provider runners;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    OutputFile.check(out);
    Path checkpoint = out.resolveSibling(out.getFileName() + ModelFile.CHECKPOINT);
    Training asked = training(checkpoint);
    Runner runner = runners.runner(engine);
    // With --resume, what the command leaves open is taken from the earlier run.
    Path earlier = Files.exists(checkpoint) ? checkpoint : out;
    Manifest resumed =
        resume && Files.exists(earlier) ? ModelLoader.read(earlier).manifest() : null;
    Settings given = MethodOptions.given(spec);
    Method chosen = method(resumed == null ? "compact" : resumed.method(), given);
    ImageFiles.Images read =
        new ImageFiles(files, gridFile.readOptions(), imageCell)
            .read(resumed == null ? given : resumed.config().settings());
    Outputs.checkApart(List.of(out), files);
    List<Grid> images = read.grids();
    Training training = asked.withParameters(read.parameters());
    if (resumed != null && earlier.equals(out)) {
      requireSameRun(ModelAccess.get().request(chosen, images, training), resumed);
      System.out.println(out + " is finished; there is nothing to resume");
      return 0;
    }
    Model model;
    Closeable lock = Outputs.lock(out);
    try (lock;
        ConsoleMonitor monitor =
            engine.monitor("; run the same command with --resume to continue")) {
      model = monitor.during(() -> runner.train(chosen, images, training.withMonitor(monitor)));
      model.write(out);
      Files.deleteIfExists(checkpoint);
      System.out.println("Wrote " + out + " after " + model.provenance().steps() + " steps");
    }
    if (!skipsCheck) {
      runners.deliver();
      new ModelCheck(model, images, files, engine.common(), runners::deliver)
          .runLast(out.resolveSibling(out.getFileName() + ".png"));
    }
    return 0;
  }

  private void requireSameRun(TrainingRequest request, Manifest finished) {
    Optional<String> difference = request.differenceFrom(finished);
    if (difference.isPresent()) {
      throw new InputException(
          out,
          "there is no checkpoint to resume, and this is the model of another run, with "
              + difference.get(),
          "leave --resume out to replace it");
    }
  }

  private Method method(String usual, Settings given) {
    Method chosen = Method.named(method == null ? usual : method);
    for (Map.Entry<String, String> setting : given.values().entrySet()) {
      chosen = chosen.with(setting.getKey(), setting.getValue());
    }
    return chosen;
  }

  private Training training(Path checkpoint) {
    if (steps != null && minutes != null) {
      throw new InputException("--steps and --minutes both say how long to train", "give one");
    }
    Training training =
        steps != null
            ? Training.steps(steps)
            : minutes != null ? Training.minutes(minutes) : Training.usual();
    training = patch == null ? training : training.withPatch(patch);
    training = seed == null ? training : training.withSeed(seed);
    return resume ? training.resuming(checkpoint) : training.withCheckpoint(checkpoint);
  }

  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.names().iterator();
    }
  }
}
