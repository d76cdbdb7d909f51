package dev.varve.nn.train;

import dev.varve.tensor.Tensor;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collection;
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

  /** The values of all tensors, end to end. */
  static float[] pack(Collection<Tensor> tensors) {
    FloatBuffer packed = FloatBuffer.allocate(size(tensors));
    tensors.forEach(tensor -> packed.put(tensor.toArray()));
    return packed.array();
  }

  /** Undoes {@link #pack}, into tensors with the shapes and devices of {@code models}. */
  static List<Tensor> unpack(float[] packed, List<Tensor> models) {
    if (packed.length != size(models)) {
      throw new IllegalArgumentException(
          packed.length + " values came from a crew, where " + size(models) + " are needed");
    }
    FloatBuffer rest = FloatBuffer.wrap(packed);
    List<Tensor> tensors = new ArrayList<>();
    for (Tensor model : models) {
      float[] values = new float[model.size()];
      rest.get(values);
      tensors.add(model.device().tensor(values, model.shape()));
    }
    return tensors;
  }

  private static int size(Collection<Tensor> tensors) {
    return tensors.stream().mapToInt(Tensor::size).reduce(0, Math::addExact);
  }
}
