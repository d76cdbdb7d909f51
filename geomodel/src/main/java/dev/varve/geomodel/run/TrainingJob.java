package dev.varve.geomodel.run;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.nn.distributed.GradientWorkers;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;

/** All that decides a training run, and so all that another process needs to share its work. */
public record TrainingJob(String method, ModelConfig config, List<Image> images, int steps)
    implements Serializable {

  /** Finds others to compute a course's gradients. */
  @FunctionalInterface
  public interface Crews {
    /** The crew for one run. An earlier one is no longer needed. */
    GradientWorkers hire(TrainingJob job);
  }

  /** A trainer of new networks, at step 0. */
  public Trainer trainer(Device device) {
    return Recipes.named(method).build(config, device).trainer(new Patches(images, config), steps);
  }
}
