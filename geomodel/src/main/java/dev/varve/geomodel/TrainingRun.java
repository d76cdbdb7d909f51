package dev.varve.geomodel;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.conditioning.TrainedRanges;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.HoldOut;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.Recipe;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.geomodel.run.StepTimer;
import dev.varve.geomodel.run.TrainingJob;
import dev.varve.nn.access.TrainerAccess;
import dev.varve.nn.train.DivergenceException;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * One call of {@link Method#train}: plans the run or takes it from a checkpoint, and sees it out.
 */
final class TrainingRun {
  private static final long CHECKPOINT_NANOS = 30_000_000_000L;
  // Where saving is slow, checkpoints come less often, and take at most this share of the time.
  private static final double CHECKPOINT_SHARE = 0.02;
  private static final int LOSS_WINDOW = 50;
  private static final int TEST_SAMPLES = 128;

  private final Recipe recipe;
  private final Settings given;
  private final TrainingImages images;
  private final Training training;
  private long nextCheckpoint;

  TrainingRun(Recipe recipe, Settings given, List<Grid> grids, Training training) {
    given.checkAmong(recipe.trainingSettings(), "the method " + recipe.name());
    this.recipe = recipe;
    this.given = given;
    this.images = new TrainingImages(grids, training.parameters);
    this.training = training;
  }

  Model run() {
    Path file = training.checkpoint;
    ModelFile saved =
        file != null && training.resume && Files.exists(file) ? Model.read(file).content() : null;
    Manifest manifest = file != null && saved != null ? checked(file, saved.manifest()) : plan();
    ModelConfig config = manifest.config();
    HoldOut split = HoldOut.of(images.images(), config);
    Patches patches = new Patches(split.training(), config);
    Patches heldOut = split.test().isEmpty() ? null : new Patches(split.test(), config);
    Trainer trainer = trainer(config, split.training(), manifest.steps());
    if (file != null && saved != null) {
      try {
        trainer.restore(saved.training());
      } catch (IllegalArgumentException e) {
        throw new InputException(
            file, "this is not a whole checkpoint: " + e.getMessage(), "train without `resume`");
      }
      training.monitor.note(
          "Resuming from step "
              + trainer.stepsDone()
              + " of "
              + manifest.steps()
              + (training.minutes > 0 ? "; that count stands, whatever `minutes` says" : ""));
    } else if (file != null) {
      setAside(file);
      Scope.run(() -> save(manifest, trainer));
    }
    train(manifest, trainer);
    Learner learner = recipe.build(config, training.device);
    learner.network().load(trainer.result());
    learner.finish(patches, manifest.steps());
    if (!learner.hasServo()) {
      Proportions.note(patches, config).ifPresent(training.monitor::note);
    }
    Map<String, Tensor> weights = new LinkedHashMap<>();
    learner
        .network()
        .weights()
        .forEach((name, weight) -> weights.put(name, weight.to(Device.cpu())));
    Map<String, Tensor> record = new LinkedHashMap<>();
    record.put(ModelFile.LOSSES, Tensor.of(trainer.losses(), trainer.stepsDone()));
    if (heldOut != null) {
      float test = meanLoss(learner, heldOut);
      training.monitor.note(
          String.format(
              Locale.ROOT,
              "Loss %.4f on held-out data, and %.4f on training data",
              test,
              meanLoss(learner, patches)));
      record.put(ModelFile.TEST_LOSS, Device.cpu().full(test));
    }
    return new Model(new ModelFile(manifest, weights, record), training.device);
  }

  private Trainer trainer(ModelConfig config, List<Image> from, int steps) {
    TrainingJob job = new TrainingJob(recipe.name(), config, from, steps);
    Trainer trainer = job.trainer(training.device);
    if (training.workers != null) {
      TrainerAccess.share(trainer, training.workers.hire(job));
    }
    return trainer;
  }

  private static float meanLoss(Learner learner, Patches patches) {
    return (float) learner.trainer(patches, 1).evaluate(TEST_SAMPLES);
  }

  private void train(Manifest manifest, Trainer trainer) {
    Monitor monitor = training.monitor;
    StepTimer pace = new StepTimer();
    nextCheckpoint = Math.max(nextCheckpoint, System.nanoTime() + CHECKPOINT_NANOS);
    monitor.trained(trainer.stepsDone(), manifest.steps(), Double.NaN);
    try {
      trainer.run(
          () -> {
            monitor.trained(trainer.stepsDone(), manifest.steps(), trainer.recentLoss(LOSS_WINDOW));
            pace.announce(manifest.steps() - trainer.stepsDone(), monitor);
            if (System.nanoTime() - nextCheckpoint > 0 && !cancelled()) {
              save(manifest, trainer);
            }
            return !cancelled();
          });
    } catch (DivergenceException e) {
      String kept =
          training.checkpoint == null ? "" : "; the last good checkpoint is " + training.checkpoint;
      throw new IllegalStateException(
          e.getMessage() + kept + "; train again with a lower `rate`", e);
    }
    // A file channel closes itself on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    Scope.run(() -> save(manifest, trainer));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (trainer.stepsDone() < manifest.steps()) {
      throw new CancellationException(
          "training stopped at step " + trainer.stepsDone() + " of " + manifest.steps());
    }
  }

  private boolean cancelled() {
    return training.monitor.cancelled() || Thread.currentThread().isInterrupted();
  }

  private Manifest plan() {
    int[] room =
        training.patch == null
            ? images.smallest()
            : Boxes.least(images.smallest(), wantedPatch(given));
    Settings settings = recipe.complete(recipe.adapt(given, images, room), images.axes());
    if (recipe.hasTestLoss()) {
      settings = settings.orElse("hold-out", HoldOut.usualShare(images.images().size()));
    }
    int[] patch = patch(settings);
    int[] wanted = wantedPatch(settings);
    if (training.patch != null && !Arrays.equals(patch, wanted)) {
      training.monitor.note(
          "Training on patches of %s, as %s does not fit the images or the network"
              .formatted(images.axes().specOf(patch), images.axes().specOf(wanted)));
    }
    long seed = training.seed == null ? 0 : training.seed;
    ModelConfig bare =
        new ModelConfig(
            images.axes(), images.facies(), images.proportions(), patch, settings, seed);
    ModelConfig config = bare.with(TrainedRanges.measure(bare, images.images()));
    recipe.describe(config).ifPresent(training.monitor::note);
    int steps = training.steps > 0 ? training.steps : recipe.usualSteps(settings, images.axes());
    if (training.minutes > 0) {
      steps =
          StepTimer.stepsIn(
              training.minutes, count -> trainer(config, images.images(), count), this::cancelled);
      training.monitor.note(
          "Training for " + steps + " steps; give `steps` " + steps + " to repeat this run");
    }
    return new Manifest(
        recipe.name(),
        config,
        steps,
        images.images().size(),
        images.checksum(),
        Version.current(),
        images.cell());
  }

  private int[] wantedPatch(Settings settings) {
    if (training.patch == null) {
      return recipe.usualPatch(settings, images.axes());
    }
    int[] patch = images.axes().shapeOf(training.patch);
    if (Arrays.stream(patch).anyMatch(extent -> extent == 1)) {
      throw new InputException(
          "`patch` "
              + training.patch
              + " is one cell thick along an axis of the images, which would not be learned",
          "give at least 2 cells along each of " + images.axes().names());
    }
    return patch;
  }

  private int[] patch(Settings settings) {
    int[] patch = Boxes.least(wantedPatch(settings), images.smallest());
    if (training.patch == null) {
      patch = HoldOut.leavingRoom(patch, images.smallest(), images.images().size(), settings);
      patch = Patches.squared(patch, images.axes(), settings);
    }
    patch = recipe.fitPatch(settings, images.axes(), patch);
    if (Axes.cells(patch) > ModelFile.LARGEST_PATCH) {
      throw new InputException(
          "a patch of "
              + images.axes().specOf(patch)
              + " has more than "
              + ModelFile.LARGEST_PATCH
              + " cells",
          "give a smaller `patch`");
    }
    return patch;
  }

  private Manifest checked(Path file, Manifest saved) {
    ModelConfig config = saved.config();
    requireSame(file, "`method`", saved.method(), recipe.name());
    requireSame(file, "images and parameters of checksum", saved.checksum(), images.checksum());
    given
        .values()
        .forEach(
            (name, value) ->
                requireSame(
                    file,
                    "--" + name,
                    config.settings().values().getOrDefault(name, "unset"),
                    value));
    if (training.steps > 0) {
      requireSame(file, "`steps`", saved.steps(), training.steps);
    }
    if (training.seed != null) {
      requireSame(file, "`seed`", config.seed(), training.seed);
    }
    if (training.patch != null) {
      requireSame(
          file,
          "`patch`",
          images.axes().specOf(config.patch()),
          images.axes().specOf(patch(config.settings())));
    }
    return saved;
  }

  private static void requireSame(Path file, String what, Object saved, Object asked) {
    if (!saved.equals(asked)) {
      throw new InputException(
          file,
          "the checkpoint is of a run with " + what + " " + saved + ", not " + asked,
          "repeat the command that started it, or train without `resume`");
    }
  }

  private void setAside(Path file) {
    if (Files.exists(file)) {
      Path old = file.resolveSibling(file.getFileName() + ".old");
      try {
        Files.move(file, old, StandardCopyOption.REPLACE_EXISTING);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot rename " + file + " to " + old, e);
      }
      training.monitor.note("Starting afresh; the checkpoint of an earlier run is now " + old);
    } else if (training.resume) {
      training.monitor.note("There is no checkpoint " + file + ", so training starts afresh");
    }
  }

  private void save(Manifest manifest, Trainer trainer) {
    long start = System.nanoTime();
    if (training.checkpoint != null) {
      new ModelFile(manifest, trainer.result(), trainer.state()).write(training.checkpoint);
    }
    long end = System.nanoTime();
    nextCheckpoint = end + Math.max(CHECKPOINT_NANOS, (long) ((end - start) / CHECKPOINT_SHARE));
  }
}
