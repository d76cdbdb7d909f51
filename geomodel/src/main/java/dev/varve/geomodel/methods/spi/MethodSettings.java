package dev.varve.geomodel.methods.spi;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.tensor.Device;
import java.util.Optional;

/** A method's training settings as a typed record, and what follows from them. */
public interface MethodSettings {
  /** How long to train when the user does not say. */
  int usualSteps(Axes axes);

  /** The patch to use when the user names none, if the images are large enough. */
  default int[] usualPatch(Axes axes) {
    return axes.rank() == 3 ? new int[] {16, 32, 32} : Boxes.cube(axes.rank(), 64);
  }

  /** The nearest patch that the networks can take, no larger than {@code wanted}. */
  int[] fitPatch(Axes axes, int[] wanted);

  /** What was chosen for a model, its patch included, in plain words. */
  default Optional<String> describe(ModelConfig config) {
    return Optional.empty();
  }

  /** Whether the last objective's loss depends on the patches, so held-out ones can test it. */
  default boolean hasTestLoss() {
    return true;
  }

  /** Whether simulators meet {@link SimulationRequest#proportions} without training for them. */
  default boolean hasServo() {
    return false;
  }

  /**
   * No more than the number of weights that {@link #build} makes. A model file with fewer is
   * refused unbuilt, so that a small file cannot ask for a huge network.
   */
  double fewestWeights(ModelConfig config);

  /** New networks on a device, with weights that depend on the model's seed alone. */
  Learner build(ModelConfig config, Device device);

  /** The same with any weights, for a caller that replaces them or does not use them. */
  default Learner buildBlank(ModelConfig config, Device device) {
    return build(config, device);
  }
}
