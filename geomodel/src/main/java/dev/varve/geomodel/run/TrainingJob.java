package dev.varve.geomodel.run;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Device;
import java.io.Serializable;

/** All that decides a training run, and so all that another process needs to share its work. */
public record TrainingJob(String method, ModelConfig config, Patches patches, int steps)
    implements Serializable {
  /** New networks. */
  Learner learner(Device device) {
    return Methods.named(method).settingsOf(config).build(config, device);
  }

  /** A trainer of new networks, at step 0. */
  public Trainer trainer(Device device) {
    return learner(device).trainer(patches, steps);
  }
}
