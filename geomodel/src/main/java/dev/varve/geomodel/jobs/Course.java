package dev.varve.geomodel.jobs;

import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Patches;
import dev.varve.geomodel.learning.TrainingImages.Image;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.nn.crew.Crew;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;

/** All that decides a training run, and so all that another process needs to share its work. */
public record Course(String method, Blueprint blueprint, List<Image> images, int steps)
    implements Serializable {

  /** Finds others to compute a course's gradients. */
  @FunctionalInterface
  public interface Crews {
    /** The crew for one run. An earlier one is no longer needed. */
    Crew hire(Course course);
  }

  /** A trainer of new networks, at step 0. */
  public Trainer trainer(Device device) {
    return Recipes.named(method)
        .build(blueprint, device)
        .trainer(new Patches(images, blueprint), steps);
  }
}
