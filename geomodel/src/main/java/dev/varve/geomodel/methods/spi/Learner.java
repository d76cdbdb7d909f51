package dev.varve.geomodel.methods.spi;

import dev.varve.geomodel.examples.Patches;
import dev.varve.nn.Layer;
import dev.varve.nn.train.Trainer;

/** The networks of one model, and how they are trained and used. */
public interface Learner {
  /** Every weight that the model file holds. */
  Layer network();

  /** A run that trains the networks. */
  Trainer trainer(Patches patches, int steps);

  /** Completes the networks once they hold the weights from so many steps of training. */
  default void finish(Patches patches, int steps) {}

  /** Checks a request, and prepares what all its realizations share. */
  Simulator simulator(SimulationRequest request);
}
