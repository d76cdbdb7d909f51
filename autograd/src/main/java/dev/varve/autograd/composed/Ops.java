package dev.varve.autograd.composed;

import dev.varve.tensor.Convolution;
import dev.varve.tensor.Norms;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Operations that are written in the primitive ones, and so run on every device and have
 * derivatives of any order. Grids are {@code [batch, cells..., channels]}.
 */
public final class Ops {
  private Ops() {}

  /** The transposed convolution that multiplies each extent by its stride, 1 or 2. */
  public static Tensor transposed(Tensor x, Tensor weight, int[] stride) {
    int[] shape = x.shape();
    for (int axis = 0; axis < stride.length; axis++) {
      shape[axis + 1] *= stride[axis];
    }
    shape[shape.length - 1] = weight.size(-2);
    return Convolution.standard().withStride(stride).withPadding(1).inputGradient(x, weight, shape);
  }

  /**
   * Convolves each channel by itself, with three taps along each axis. The kernels broadcast to
   * {@code [batch, cells..., taps * channels]}, so each sample, or each cell, may have its own.
   */
  public static Tensor depthwise(Tensor x, Tensor kernels) {
    List<Tensor> shifted = List.of(x);
    for (int i = 1; i < x.rank() - 1; i++) {
      int axis = i;
      shifted =
          shifted.stream()
              .map(one -> one.pad(axis, 1, 1))
              .flatMap(
                  padded ->
                      IntStream.range(0, 3)
                          .mapToObj(tap -> padded.slice(axis, tap, tap + x.size(axis))))
              .toList();
    }
    int channels = x.size(-1);
    Tensor sum = x.device().full(0);
    for (int tap = 0; tap < shifted.size(); tap++) {
      sum =
          shifted
              .get(tap)
              .multiply(kernels.slice(-1, tap * channels, (tap + 1) * channels))
              .add(sum);
    }
    return sum;
  }

  /** Standardizes each channel over the whole batch, then scales and shifts it. */
  public static Tensor batchNorm(Tensor x, Tensor scale, Tensor shift, float epsilon) {
    int channels = x.size(-1);
    return Norms.group(x.reshape(1, -1, channels), channels, scale, shift, epsilon)
        .reshape(x.shape());
  }

  /** Zeroes a random fraction of the elements, and scales the others to keep the mean. */
  public static Tensor dropout(Tensor x, float share, RandomStream random) {
    Tensor kept = random.uniform(x.device(), x.shape()).greaterThan(x.device().full(share));
    return x.multiply(kept.multiply(1 / (1 - share)));
  }

  /** Average pooling over blocks of cells; the extents are multiples of the block's. */
  public static Tensor pool(Tensor x, int[] block) {
    Tensor pooled = x;
    for (int axis = 0; axis < block.length; axis++) {
      if (block[axis] > 1) {
        int[] shape = pooled.shape();
        int inner =
            IntStream.range(axis + 2, shape.length).map(i -> shape[i]).reduce(1, (a, b) -> a * b);
        shape[axis + 1] /= block[axis];
        pooled = pooled.reshape(-1, block[axis], inner).mean(1).reshape(shape);
      }
    }
    return pooled;
  }

  /** GroupSort: sorts channel i with channel i + width / 2, which keeps the gradient's norm. */
  public static Tensor groupSort(Tensor x) {
    int half = x.size(-1) / 2;
    Tensor first = x.slice(-1, 0, half).contiguous();
    Tensor second = x.slice(-1, half, 2 * half).contiguous();
    Tensor lead = leakyRelu(first.subtract(second), 0);
    return Tensor.concat(-1, List.of(second.add(lead), first.subtract(lead)));
  }

  /** {@code x} above zero, and {@code slope * x} below. */
  public static Tensor leakyRelu(Tensor x, float slope) {
    // A constant factor makes each derivative one product.
    Tensor above = x.detach().greaterThan(x.device().full(0));
    return x.multiply(
        slope == 0
            ? above
            : Tensor.combine(new float[] {1 - slope, slope}, above, x.device().full(1)));
  }

  /** The absolute value. */
  public static Tensor abs(Tensor x) {
    return leakyRelu(x, -1);
  }

  /** {@code log(1 + exp(x))}, without overflow. */
  public static Tensor softplus(Tensor x) {
    Tensor positive = x.relu();
    return Tensor.combine(new float[] {1, -2}, x, positive).exp().add(1).log().add(positive);
  }
}
