package dev.varve.nn.train;

import java.io.Serializable;

/**
 * Computes a {@link Trainer}'s gradients in other processes. Each of them holds a trainer that was
 * made in the same way, and calls its {@link Trainer#work} for some parts of the batch.
 */
@FunctionalInterface
public interface Crew {
  /** The sum, element by element, of what {@link Trainer#work} gives for all of a round's parts. */
  float[] sum(Round round);

  /** One gradient to compute, with the present weights: all that a worker must be sent. */
  final class Round implements Serializable {
    private static final long serialVersionUID = 1;

    final int step;
    final int objective;
    final float[] weights;
    private final int parts;

    Round(int step, int objective, int parts, float[] weights) {
      this.step = step;
      this.objective = objective;
      this.parts = parts;
      this.weights = weights;
    }

    /** How many parts {@link Objective#inParts} has made of the batch. */
    public int parts() {
      return parts;
    }
  }
}
