package dev.varve.geomodel.arrays;

import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Shares independent tasks among the engine's threads. */
public final class Parallel {
  private Parallel() {}

  /** Runs tasks that have no result. */
  public static void forEach(int count, IntConsumer task) {
    Device.cpu()
        .map(
            count,
            i -> {
              task.accept(i);
              return List.of();
            });
  }

  /** The results in order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }
}
