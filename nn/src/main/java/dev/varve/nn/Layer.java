package dev.varve.nn;

import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A part of a network with named parameters, its own and those of the layers inside it. A subclass
 * registers them in its constructor, and has whatever {@code forward} method suits it.
 */
public abstract class Layer {
  private final Map<String, Slot> parameters = new LinkedHashMap<>();

  /** A layer with no parameters yet. */
  protected Layer() {}

  /** Registers a parameter, and returns the slot that holds its current value. */
  protected final Slot parameter(String name, Tensor initial) {
    return register(name, new Slot(initial.contiguous()));
  }

  /** Registers the parameters of a finished layer as {@code name.theirs}, and returns it. */
  protected final <T extends Layer> T child(String name, T layer) {
    layer.parameters().forEach((theirs, slot) -> register(name + "." + theirs, slot));
    return layer;
  }

  /** Every parameter by name, in the order of registration. */
  public final Map<String, Slot> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** The current value of every parameter. */
  public final Map<String, Tensor> weights() {
    Map<String, Tensor> weights = new LinkedHashMap<>();
    parameters.forEach((name, slot) -> weights.put(name, slot.get()));
    return weights;
  }

  /**
   * Sets every parameter, on the device where it is.
   *
   * @throws IllegalArgumentException with nothing changed, if a name or a shape differs
   */
  public final void load(Map<String, Tensor> weights) {
    Scope.run(
        () -> {
          for (String name : weights.keySet()) {
            if (!parameters.containsKey(name)) {
              throw new IllegalArgumentException("there is no place for the tensor " + name);
            }
          }
          parameters.forEach((name, slot) -> checkFits(name, slot.get(), weights));
          weights.forEach(
              (name, weight) -> {
                Slot slot = Objects.requireNonNull(parameters.get(name));
                slot.set(weight.to(slot.get().device()).contiguous());
              });
        });
  }

  /** Moves every parameter to a device. */
  public final void moveTo(Device device) {
    Scope.run(() -> parameters.values().forEach(slot -> slot.set(slot.get().to(device))));
  }

  private Slot register(String name, Slot slot) {
    if (parameters.putIfAbsent(name, slot) != null) {
      throw new IllegalArgumentException("two parameters are called " + name);
    }
    return slot;
  }

  private static void checkFits(String name, Tensor present, Map<String, Tensor> weights) {
    Tensor weight = weights.get(name);
    if (weight == null) {
      throw new IllegalArgumentException("the tensor " + name + " is missing");
    }
    if (!Arrays.equals(weight.shape(), present.shape())) {
      throw new IllegalArgumentException(
          "the tensor %s has the shape %s, not %s"
              .formatted(name, Arrays.toString(weight.shape()), Arrays.toString(present.shape())));
    }
  }
}
