package dev.varve.nn.access;

import dev.varve.nn.distributed.GradientWorkers;
import dev.varve.nn.distributed.TrainerAccessor;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.runtime.Accessors;

/** A {@link Trainer}'s methods for data-parallel training, which the public API hides. */
public final class TrainerAccess {
  private static final TrainerAccessor<Trainer> ACCESSOR =
      (TrainerAccessor<Trainer>) Accessors.of(Trainer.class);

  private TrainerAccess() {}

  /** Leaves a trainer's gradients to other processes. Only the order of sums then differs. */
  public static void share(Trainer trainer, GradientWorkers workers) {
    ACCESSOR.share(trainer, workers);
  }

  /**
   * Says that no objective's loss reads what another moves. Their gradients are then computed side
   * by side where there are enough threads, which changes no result.
   */
  public static void declareIndependent(Trainer trainer) {
    ACCESSOR.declareIndependent(trainer);
  }

  /**
   * Loads a round's weights into a worker's trainer, and returns the flattened loss and gradients
   * of the micro-batches from {@code firstPart} until before {@code endPart}.
   */
  public static float[] work(
      Trainer trainer, GradientWorkers.Round round, int firstPart, int endPart) {
    return ACCESSOR.work(trainer, round, firstPart, endPart);
  }
}
