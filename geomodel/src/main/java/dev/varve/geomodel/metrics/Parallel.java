package dev.varve.geomodel.metrics;

import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** Shares independent tasks among the engine's threads. */
public final class Parallel {
  private Parallel() {}

  /** The results in order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    Device.cpu()
        .map(
            count,
            i -> {
              results.set(i, task.apply(i));
              return List.of();
            });
    return results;
  }
}
