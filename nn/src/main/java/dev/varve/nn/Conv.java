package dev.varve.nn;

import dev.varve.tensor.Convolution;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;

/**
 * A convolutional layer over any number of axes, channels last, with the parameters {@code weight
 * [kernel..., in, out]} and {@code bias [out]}.
 */
public final class Conv extends Layer {
  private final Convolution convolution;
  private final Slot weight;
  private final Slot bias;

  /** A layer with a kernel of {@code size} cells along each of {@code rank} axes, and stride 1. */
  public Conv(int rank, int size, int in, int out, Initializer initializer) {
    this(Convolution.standard(), cube(rank, size), in, out, initializer);
  }

  /** A layer with any stride, padding and kernel. */
  public Conv(Convolution convolution, int[] kernel, int in, int out, Initializer initializer) {
    int[] shape = Arrays.copyOf(kernel, kernel.length + 2);
    shape[kernel.length] = in;
    shape[kernel.length + 1] = out;
    int fanIn = Arrays.stream(kernel).reduce(in, (a, b) -> a * b);
    this.convolution = convolution;
    weight = parameter("weight", initializer.next(fanIn, shape));
    bias = parameter("bias", initializer.next(fanIn, out));
  }

  /** From {@code [batch, cells..., in]} to {@code [batch, cells..., out]}. */
  public Tensor forward(Tensor x) {
    return convolution.apply(x, weight.get(), bias.get());
  }

  /** {@code forward(x)} plus {@code residual}, in one pass. */
  public Tensor forward(Tensor x, Tensor residual) {
    return convolution.apply(x, weight.get(), bias.get(), residual);
  }

  private static int[] cube(int rank, int size) {
    int[] kernel = new int[rank];
    Arrays.fill(kernel, size);
    return kernel;
  }
}
