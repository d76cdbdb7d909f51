package dev.varve.nn.access;

import dev.varve.nn.train.Trainer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Reaches a {@link Trainer}'s methods for sharing work, which stay out of the public API. */
public final class TrainerAccess {
  private static final MethodHandle SHARE = method("shareWith", void.class, GradientWorkers.class);
  private static final MethodHandle WORK =
      method("work", float[].class, GradientWorkers.Round.class, int.class, int.class);

  private TrainerAccess() {}

  /** Leaves a trainer's gradients to other processes. Only the order of sums then differs. */
  public static void share(Trainer trainer, GradientWorkers workers) {
    try {
      SHARE.invokeExact(trainer, workers);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /**
   * Gives a trainer the weights in a round, and returns what the parts from {@code firstPart} until
   * before {@code endPart} add to the round's sum.
   */
  public static float[] work(
      Trainer trainer, GradientWorkers.Round round, int firstPart, int endPart) {
    try {
      return (float[]) WORK.invokeExact(trainer, round, firstPart, endPart);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle method(String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.privateLookupIn(Trainer.class, MethodHandles.lookup())
          .findVirtual(Trainer.class, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Trainer does not fit its bridge", e);
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
  }
}
