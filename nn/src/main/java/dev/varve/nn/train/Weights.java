package dev.varve.nn.train;

import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.BiFunction;

/** Work on each of a network's many small tensors. */
final class Weights {
  private Weights() {}

  /** Maps each tensor and its index. Most are too small to share, so threads take whole ones. */
  static List<Tensor> each(List<Tensor> tensors, BiFunction<Integer, Tensor, Tensor> function) {
    return tensors
        .get(0)
        .device()
        .map(tensors.size(), i -> List.of(function.apply(i, tensors.get(i))))
        .stream()
        .map(result -> result.get(0))
        .toList();
  }
}
