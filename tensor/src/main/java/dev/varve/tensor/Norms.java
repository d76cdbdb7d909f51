package dev.varve.tensor;

import dev.varve.tensor.runtime.Dispatch;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;

/**
 * Normalizations, fused with the scale and shift that follow them. Inputs are {@code [batch,
 * cells..., channels]}; scale and shift broadcast to {@code [batch, channels]}.
 */
public final class Norms {
  private Norms() {}

  /** Divides each cell by the root mean square of its channels, then scales and shifts it. */
  public static Tensor rms(Tensor x, Tensor scale, Tensor shift, float epsilon) {
    View[] inputs = inputs("rms norm", x, scale, shift);
    View[] outputs = Dispatch.run(new Kernel.RmsNorm(epsilon), inputs, inputs[0].shape());
    return new Tensor(outputs[0]).reshape(x.shape());
  }

  /** Standardizes each sample over all its cells and each group of channels; scales and shifts. */
  public static Tensor group(Tensor x, int groups, Tensor scale, Tensor shift, float epsilon) {
    return run(new Kernel.GroupNorm(groups, epsilon, false), x, scale, shift);
  }

  /** {@link #group} and then SiLU, in one pass. */
  public static Tensor groupSilu(Tensor x, int groups, Tensor scale, Tensor shift, float epsilon) {
    return run(new Kernel.GroupNorm(groups, epsilon, true), x, scale, shift);
  }

  private static Tensor run(Kernel.GroupNorm norm, Tensor x, Tensor scale, Tensor shift) {
    View[] inputs = inputs("group norm", x, scale, shift);
    if (norm.groups() < 1 || x.size(-1) % norm.groups() != 0) {
      throw new IllegalArgumentException(
          "group norm: the channels of " + x.view + " do not make " + norm.groups() + " groups");
    }
    int[] statistics = {x.size(0), norm.groups(), 2};
    return new Tensor(Dispatch.run(norm, inputs, inputs[0].shape(), statistics)[0])
        .reshape(x.shape());
  }

  private static View[] inputs(String operation, Tensor x, Tensor scale, Tensor shift) {
    if (x.rank() < 2) {
      throw Shapes.mismatch(
          operation, x.shape(), scale.shape(), "the first must be [batch, cells..., channels]");
    }
    int[] perSample = {x.size(0), x.size(-1)};
    return new View[] {
      x.reshape(x.size(0), -1, x.size(-1)).contiguous().view,
      Movement.broadcast(operation, scale, perSample).contiguous().view,
      Movement.broadcast(operation, shift, perSample).contiguous().view
    };
  }
}
