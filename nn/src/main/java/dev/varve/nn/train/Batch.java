package dev.varve.nn.train;

import dev.varve.tensor.RandomStream;

/**
 * The samples that a loss is asked for: {@code size} of them, from position {@code first} of the
 * step's batch of {@code total}. Draw all that a sample needs from {@link #random(int)}; a sample
 * is then the same however the batch is divided, and training can be resumed exactly.
 */
public record Batch(int step, int first, int size, int total, RandomStream stream) {
  /** The random stream of one of these samples, counted from 0, at this step. */
  public RandomStream random(int sample) {
    return stream.split((long) first + sample);
  }
}
