package dev.varve.geomodel.run;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.modelfile.Manifest;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Scope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;

/** The file in which a training run saves itself from time to time, and which it may resume. */
public final class Checkpoint {
  private static final long INTERVAL_NANOS = 30_000_000_000L;
  // Where saving is slow, checkpoints come less often, and take at most this share of the time.
  private static final double SHARE_OF_TIME = 0.02;

  private final Path file;
  private final boolean resumes;
  private long next = System.nanoTime() + INTERVAL_NANOS;

  /** Unless the run {@code resumes}, an older file is set aside. */
  public Checkpoint(Path file, boolean resumes) {
    this.file = file;
    this.resumes = resumes;
  }

  Path file() {
    return file;
  }

  /** The saved run, if there is one to resume. That of another request is refused. */
  Optional<ModelFile> toResume(TrainingRequest request) {
    if (!resumes || !Files.exists(file)) {
      return Optional.empty();
    }
    ModelFile saved = ModelLoader.read(file);
    Optional<String> difference = request.differenceFrom(saved.manifest());
    if (difference.isPresent()) {
      throw new InputException(
          file,
          "the checkpoint is of a run with " + difference.get(),
          "ask for the same training again, or train without `resume`");
    }
    return Optional.of(saved);
  }

  /** Brings a new trainer to the saved step. */
  void restore(ModelFile saved, Trainer trainer) {
    try {
      trainer.restore(saved.training());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file, "this is not a whole checkpoint: " + e.getMessage(), "train without `resume`");
    }
  }

  /** Saves a new run at step 0, and keeps an older checkpoint under another name. */
  void start(Manifest manifest, Trainer trainer, Consumer<String> notes) {
    if (Files.exists(file)) {
      Path old = file.resolveSibling(file.getFileName() + ".old");
      try {
        Files.move(file, old, StandardCopyOption.REPLACE_EXISTING);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot rename " + file + " to " + old, e);
      }
      notes.accept("Starting afresh; the checkpoint of an earlier run is now " + old);
    } else if (resumes) {
      notes.accept("There is no checkpoint " + file + ", so training starts afresh");
    }
    save(manifest, trainer);
  }

  boolean isDue() {
    return System.nanoTime() - next > 0;
  }

  void save(Manifest manifest, Trainer trainer) {
    long start = System.nanoTime();
    // A file channel closes itself on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    Scope.run(() -> new ModelFile(manifest, trainer.result(), trainer.state()).write(file));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    long end = System.nanoTime();
    next = end + Math.max(INTERVAL_NANOS, (long) ((end - start) / SHARE_OF_TIME));
  }
}
