package dev.varve.diffusion.models;

import dev.varve.tensor.Tensor;
import java.util.List;

/**
 * The cells that are given, for mask conditioning. Each tensor is {@code [n or 1, cells...,
 * channels]}, and zero in the cells that are not.
 *
 * @param mask 1 in the given cells
 * @param values their clean values
 * @param indicators what else the network takes of them
 */
public record Known(Tensor mask, Tensor values, Tensor indicators) {
  /** {@code x}, with the given cells put in. */
  Tensor imposedOn(Tensor x) {
    return x.multiply(free()).add(values);
  }

  /** 1 in the cells that are not given. */
  Tensor free() {
    return mask.negate().add(1);
  }

  /** The network's input: x with the given cells put in, the indicators, and the mask. */
  Tensor input(Tensor x) {
    Tensor channels = Tensor.concat(-1, List.of(indicators, mask));
    int[] shape = channels.shape();
    shape[0] = x.size(0);
    return Tensor.concat(-1, List.of(imposedOn(x), channels.broadcast(shape)));
  }
}
