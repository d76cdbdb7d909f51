package dev.varve.geomodel;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.run.TrainingJob;
import dev.varve.nn.distributed.GradientWorkers;
import dev.varve.tensor.Device;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How long, from what seed and where to train. Immutable. */
public final class Training {
  // What is null or 0 is left to the method, or to the checkpoint that is resumed.
  int steps;
  double minutes;
  @Nullable GridSpec patch;
  @Nullable Long seed;
  List<Map<String, Double>> parameters = List.of();
  @Nullable Path checkpoint;
  boolean resume;
  Device device = Device.cpu();
  Monitor monitor = Monitor.SILENT;
  @Nullable Function<TrainingJob, GradientWorkers> workers;

  private Training() {}

  /** As long as the method usually needs. */
  public static Training usual() {
    return new Training();
  }

  /** A number of steps. */
  public static Training steps(int steps) {
    if (steps < 1) {
      throw new InputException("training cannot take " + steps + " steps", "give at least 1");
    }
    return usual().copy(copy -> copy.steps = steps);
  }

  /** About this long: the first steps are timed, and the time becomes a number of steps once. */
  public static Training minutes(double minutes) {
    if (!(minutes > 0 && minutes < 1e6)) {
      throw new InputException(
          "training cannot take " + minutes + " minutes", "give a time above 0");
    }
    return usual().copy(copy -> copy.minutes = minutes);
  }

  /** Trains on patches of this size, shrunk if the images or the network need it. */
  public Training withPatch(GridSpec size) {
    return copy(copy -> copy.patch = size);
  }

  /** The seed of the first weights, the patches and the noise; 0 unless given. */
  public Training withSeed(long value) {
    return copy(copy -> copy.seed = value);
  }

  /**
   * Saves a checkpoint at the start, about twice a minute, and when cancelled. It stays when
   * training ends: delete it once the model is written. An older one is renamed to {@code *.old}.
   */
  public Training withCheckpoint(Path file) {
    return copy(copy -> copy.checkpoint = file);
  }

  /**
   * Like {@link #withCheckpoint}, but continues from the file if it exists, to the same bits as an
   * unbroken run. What this object and the method leave open is taken from the checkpoint.
   */
  public Training resuming(Path file) {
    return withCheckpoint(file).copy(copy -> copy.resume = true);
  }

  /** The parameters of each image, by name, for those that the setting {@code condition} names. */
  public Training withParameters(List<Map<String, Double>> ofEachImage) {
    List<Map<String, Double>> values =
        ofEachImage.stream().<Map<String, Double>>map(TreeMap::new).toList();
    return copy(copy -> copy.parameters = values);
  }

  /** Trains on a device other than the CPU. */
  public Training on(Device place) {
    return copy(copy -> copy.device = place);
  }

  /** Reports to a monitor. */
  public Training withMonitor(Monitor listener) {
    return copy(copy -> copy.monitor = listener);
  }

  Training withWorkers(Function<TrainingJob, GradientWorkers> others) {
    return copy(copy -> copy.workers = others);
  }

  private Training copy(Consumer<Training> change) {
    Training copy = new Training();
    copy.steps = steps;
    copy.minutes = minutes;
    copy.patch = patch;
    copy.seed = seed;
    copy.parameters = parameters;
    copy.checkpoint = checkpoint;
    copy.resume = resume;
    copy.device = device;
    copy.monitor = monitor;
    copy.workers = workers;
    change.accept(copy);
    return copy;
  }
}
