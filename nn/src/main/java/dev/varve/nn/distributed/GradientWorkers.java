package dev.varve.nn.distributed;

import java.io.Serializable;

/**
 * Computes a trainer's gradients in other processes. Each of them holds a trainer that was made in
 * the same way, and works on some parts of the batch.
 */
@FunctionalInterface
public interface GradientWorkers {
  /**
   * One gradient to compute: all that a worker must be sent.
   *
   * @param parts how many the objective has made of its batch
   * @param weights the network's, end to end
   */
  record Round(int step, int objective, int parts, float[] weights) implements Serializable {}

  /** The sum, element by element, of the work on all of a round's parts. */
  float[] sum(Round round);
}
