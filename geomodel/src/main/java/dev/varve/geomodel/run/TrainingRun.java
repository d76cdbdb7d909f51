package dev.varve.geomodel.run;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.HoldOut;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodSettings;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.modelfile.Version;
import dev.varve.nn.access.TrainerAccess;
import dev.varve.nn.distributed.GradientWorkers;
import dev.varve.nn.train.DivergenceException;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a {@link TrainingRequest}: configures the model or takes it from a checkpoint, trains
 * it, and completes it.
 *
 * @param workers starts other processes that compute a job's gradients, if this one is not to
 */
public record TrainingRun(
    TrainingRequest request,
    @Nullable Checkpoint checkpoint,
    Device device,
    @Nullable Function<TrainingJob, GradientWorkers> workers,
    Progress progress,
    Consumer<String> notes,
    BooleanSupplier cancelled) {
  private static final int LOSS_WINDOW = 50;
  private static final int TEST_SAMPLES = 128;

  /** Follows the steps. */
  @FunctionalInterface
  public interface Progress {
    /** Called before the first step, with a loss of NaN, and after each. */
    void trained(int stepsDone, int steps, double loss);
  }

  /** The trained model. */
  public ModelFile run() {
    ModelFile saved = checkpoint == null ? null : checkpoint.toResume(request).orElse(null);
    ModelConfig config = saved == null ? request.configure(notes) : saved.manifest().config();
    MethodSettings settings = request.method().settingsOf(config);
    HoldOut split = HoldOut.of(request.images().images(), config);
    Patches patches = new Patches(split.training(), config);
    Patches heldOut = split.test().isEmpty() ? null : new Patches(split.test(), config);
    if (!settings.hasServo()) {
      Proportions.note(patches, config).ifPresent(notes);
    }
    Manifest manifest =
        saved == null ? manifest(config, steps(settings, config, patches)) : saved.manifest();
    TrainingJob job = new TrainingJob(manifest.method(), config, patches, manifest.steps());
    Trainer trainer = trainer(job);
    if (checkpoint != null && saved != null) {
      checkpoint.restore(saved, trainer);
      String caveat = request.minutes() > 0 ? "; that count stands, whatever `minutes` says" : "";
      notes.accept("Resuming from step " + trainer.stepsDone() + " of " + job.steps() + caveat);
    } else if (checkpoint != null) {
      checkpoint.start(manifest, trainer, notes);
    }
    train(manifest, trainer);
    return finish(manifest, job, trainer, heldOut);
  }

  private int steps(MethodSettings settings, ModelConfig config, Patches patches) {
    if (request.minutes() == 0) {
      return request.steps() > 0 ? request.steps() : settings.usualSteps(config.axes());
    }
    String method = request.method().name();
    IntFunction<Trainer> trials = count -> trainer(new TrainingJob(method, config, patches, count));
    int steps = StepTimer.stepsIn(request.minutes(), trials, cancelled);
    notes.accept("Training for " + steps + " steps; give `steps` " + steps + " to repeat this run");
    return steps;
  }

  private Manifest manifest(ModelConfig config, int steps) {
    TrainingImages images = request.images();
    return new Manifest(
        request.method().name(),
        config,
        steps,
        images.images().size(),
        images.checksum(),
        Version.current(),
        images.cell());
  }

  private Trainer trainer(TrainingJob job) {
    Trainer trainer = job.trainer(device);
    if (workers != null) {
      TrainerAccess.share(trainer, workers.apply(job));
    }
    return trainer;
  }

  private void train(Manifest manifest, Trainer trainer) {
    int steps = manifest.steps();
    StepTimer timer = new StepTimer();
    progress.trained(trainer.stepsDone(), steps, Double.NaN);
    try {
      trainer.run(
          () -> {
            progress.trained(trainer.stepsDone(), steps, trainer.recentLoss(LOSS_WINDOW));
            timer.announce(steps - trainer.stepsDone(), notes);
            if (checkpoint != null && checkpoint.isDue() && !cancelled.getAsBoolean()) {
              checkpoint.save(manifest, trainer);
            }
            return !cancelled.getAsBoolean();
          });
    } catch (DivergenceException e) {
      String kept = checkpoint == null ? "" : "; the last good checkpoint is " + checkpoint.file();
      throw new IllegalStateException(
          e.getMessage() + kept + "; train again with a lower `rate`", e);
    }
    if (checkpoint != null) {
      checkpoint.save(manifest, trainer);
    }
    if (trainer.stepsDone() < steps) {
      throw new CancellationException(
          "training stopped at step " + trainer.stepsDone() + " of " + steps);
    }
  }

  private ModelFile finish(
      Manifest manifest, TrainingJob job, Trainer trainer, @Nullable Patches heldOut) {
    Learner learner = job.learner(device);
    learner.network().load(trainer.result());
    learner.finish(job.patches(), job.steps());
    Map<String, Tensor> weights = new LinkedHashMap<>();
    learner.network().weights().forEach((name, one) -> weights.put(name, one.to(Device.cpu())));
    Map<String, Tensor> losses = new LinkedHashMap<>();
    losses.put(ModelFile.LOSSES, Tensor.of(trainer.losses(), trainer.stepsDone()));
    if (heldOut != null) {
      float test = meanLoss(learner, heldOut);
      float training = meanLoss(learner, job.patches());
      notes.accept(
          Text.format("Loss %.4f on held-out data, and %.4f on training data", test, training));
      losses.put(ModelFile.TEST_LOSS, Device.cpu().full(test));
    }
    return new ModelFile(manifest, weights, losses);
  }

  private static float meanLoss(Learner learner, Patches patches) {
    return (float) learner.trainer(patches, 1).evaluate(TEST_SAMPLES);
  }
}
