package dev.varve.nn.unet;

import dev.varve.nn.Layer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Norms;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;

/** Group normalization with a learned scale and shift for each channel. */
final class GroupNorm extends Layer {
  static final float EPSILON = 1e-5f;

  private final int groups;
  private final Slot weight;
  private final Slot bias;

  GroupNorm(int groups, int channels) {
    this.groups = groups;
    weight = parameter("weight", Device.cpu().full(1, channels));
    bias = parameter("bias", Device.cpu().full(0, channels));
  }

  Tensor forward(Tensor x) {
    return Norms.group(x, groups, weight.get(), bias.get(), EPSILON);
  }

  Tensor thenSilu(Tensor x) {
    return Norms.groupSilu(x, groups, weight.get(), bias.get(), EPSILON);
  }

  /** {@code silu(forward(x) * scale + shift)}: two scales and shifts in a row are one. */
  Tensor thenSilu(Tensor x, Tensor scale, Tensor shift) {
    return Norms.groupSilu(
        x, groups, weight.get().multiply(scale), bias.get().multiply(scale).add(shift), EPSILON);
  }
}
