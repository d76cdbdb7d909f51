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

  /** Moves the copies a share of the way to the network's present weights. */
  void follow(float share) {
    Weights.each(
        originals.stream().map(Slot::get).toList(),
        (index, weight) -> {
          Tensor moved = copies.get(index).get().lerp(weight, share);
          copies.get(index).set(moved);
          return moved;
        });
  }
}
