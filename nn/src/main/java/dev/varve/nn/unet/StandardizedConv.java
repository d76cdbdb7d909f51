package dev.varve.nn.unet;

import dev.varve.autograd.Autograd;
import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.Norms;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A three-tap convolution whose weights for each output have mean 0 and variance 1 (Qiao, 2019).
 */
final class StandardizedConv extends Layer {
  private final Slot weight;
  private final Slot bias;
  private final Slot standardized = new Slot(Device.cpu().full(0));
  private @Nullable Tensor standardizedFrom;

  StandardizedConv(int rank, int in, int out, Initializer random) {
    Conv plain = new Conv(rank, 3, in, out, random);
    weight = parameter("weight", Objects.requireNonNull(plain.weights().get("weight")));
    bias = parameter("bias", Objects.requireNonNull(plain.weights().get("bias")));
  }

  Tensor forward(Tensor x) {
    Tensor raw = weight.get();
    Tensor kernel = Autograd.isTracked(raw) ? standardize(raw) : cached(raw);
    return Convolution.standard().apply(x, kernel, bias.get());
  }

  // Sampling then meets the same tensor at every step, which a back end can keep packed.
  @SuppressWarnings("ReferenceEquality") // Tensors never change, so the same object is the test.
  private synchronized Tensor cached(Tensor raw) {
    if (raw != standardizedFrom) {
      standardized.set(standardize(raw));
      standardizedFrom = raw;
    }
    return standardized.get();
  }

  // A group norm in which each output's weights are one group.
  private static Tensor standardize(Tensor weight) {
    int out = weight.size(-1);
    Device device = weight.device();
    return Norms.group(
            weight.reshape(1, -1, out), out, device.full(1), device.full(0), GroupNorm.EPSILON)
        .reshape(weight.shape());
  }
}
