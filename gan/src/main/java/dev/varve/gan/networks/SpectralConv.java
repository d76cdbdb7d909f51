package dev.varve.gan.networks;

import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.stream.IntStream;

/** A convolution whose weights, as a matrix, have a spectral norm of 1 (Miyato et al., 2018). */
final class SpectralConv extends Layer {
  // Each squaring doubles the steps of power iteration, so no vector is kept between calls.
  private static final int SQUARINGS = 8;

  private final Convolution convolution;
  private final Slot weight;
  private final Slot bias;

  SpectralConv(Convolution convolution, int[] kernel, int in, int out, Initializer random) {
    this.convolution = convolution;
    int[] shape = IntStream.concat(IntStream.of(kernel), IntStream.of(in, out)).toArray();
    weight = parameter("weight", random.next(Blocks.size(kernel) * in, shape));
    bias = parameter("bias", random.next(in, out));
  }

  Tensor forward(Tensor x) {
    Tensor raw = weight.get();
    return convolution.apply(x, raw.divide(norm(raw.reshape(-1, raw.size(-1)))), bias.get());
  }

  /** The largest singular value, with its gradient. */
  static Tensor norm(Tensor matrix) {
    Tensor fixed = matrix.detach();
    Tensor power = fixed.transpose(0, 1).matmul(fixed);
    for (int i = 0; i < SQUARINGS; i++) {
      // The floor keeps the weaker directions from becoming subnormal numbers, which are slow.
      power = unit(power).add(1e-12f);
      power = power.matmul(power);
    }
    return matrix.matmul(unit(power)).square().sum().add(1e-20f).sqrt();
  }

  private static Tensor unit(Tensor matrix) {
    return matrix.divide(matrix.square().sum().add(1e-30f).sqrt());
  }
}
