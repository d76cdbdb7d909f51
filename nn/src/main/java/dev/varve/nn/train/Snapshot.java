package dev.varve.nn.train;

import dev.varve.nn.Layer;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.List;

/** A second set of a network's weights, under the same names. */
final class Snapshot extends Layer {
  private final List<Slot> originals;
  private final List<Slot> copies;

  Snapshot(Layer network) {
    originals = List.copyOf(network.parameters().values());
    network.parameters().forEach((name, slot) -> parameter(name, slot.get()));
    copies = List.copyOf(parameters().values());
  }

  /** One step of a moving average, in which the network's present values have this weight. */
  void moveTowardsNetwork(float weight) {
    TensorLists.map(
        originals.stream().map(Slot::get).toList(),
        (index, current) -> {
          Tensor moved = copies.get(index).get().lerp(current, weight);
          copies.get(index).set(moved);
          return moved;
        });
  }
}
