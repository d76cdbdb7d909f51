package dev.varve.geomodel.methods.spi;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.HoldOut;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.tensor.Device;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One method. A recipe and its {@link Learner} and {@link Simulator} are all that a new method
 * adds: commands, files, checkpoints and wells are shared.
 */
public interface Recipe {
  /** What {@code --method} calls it. */
  String name();

  /** What training can be told. The help takes their defaults from {@link #complete}. */
  List<Setting> settings();

  /** The method's own settings, and those of the training data. */
  default List<Setting> trainingSettings() {
    return Stream.of(
            settings(),
            Patches.SETTINGS,
            hasTestLoss() ? List.of(HoldOut.SETTING) : List.<Setting>of())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Whether the last objective's loss depends on the patches, so that held-out ones can test it.
   */
  default boolean hasTestLoss() {
    return true;
  }

  /** What simulation can be told. */
  List<Setting> simulationSettings();

  /** The user's settings with the defaults filled in. */
  Settings complete(Settings given, Axes axes);

  /**
   * The user's settings with those defaults filled in that depend on the images.
   *
   * @param room the extents that a patch will not exceed
   */
  default Settings adapt(Settings given, TrainingImages images, int[] room) {
    return given;
  }

  /** What was chosen for a model, in plain words. */
  default Optional<String> describe(ModelConfig config) {
    return Optional.empty();
  }

  /** The patch to use when the user names none, if the images are large enough. */
  default int[] usualPatch(Settings settings, Axes axes) {
    return axes.rank() == 3
        ? new int[] {16, 32, 32}
        : Arrays.copyOf(new int[] {64, 64}, axes.rank());
  }

  /** The nearest patch that the networks can take, no larger than {@code wanted}. */
  int[] fitPatch(Settings settings, Axes axes, int[] wanted);

  /** How long to train when the user does not say. */
  int usualSteps(Settings settings, Axes axes);

  /**
   * No more than the number of weights that {@link #build} makes. A model file with fewer is
   * refused unbuilt, so that a small file cannot ask for a huge network.
   */
  default double fewestWeights(ModelConfig config) {
    return 0;
  }

  /** New networks on a device, with weights that depend on the model's seed alone. */
  Learner build(ModelConfig config, Device device);
}
