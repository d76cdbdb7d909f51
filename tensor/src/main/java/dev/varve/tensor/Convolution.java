package dev.varve.tensor;

import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.Kernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Convolution over any number of spatial axes, channels last: inputs are {@code [batch, cells...,
 * in]} and weights {@code [taps..., in, out]}. As in other deep-learning libraries the kernel is
 * not flipped, and the padding is zeros.
 */
public final class Convolution {
  private final int[] stride;
  private final int @Nullable [] padding;

  private Convolution(int[] stride, int @Nullable [] padding) {
    this.stride = stride;
    this.padding = padding;
  }

  /** Stride 1, and {@code (kernel - 1) / 2} cells of padding: an odd kernel keeps the size. */
  public static Convolution standard() {
    return new Convolution(new int[] {1}, null);
  }

  /** This convolution with one stride for all axes, or one for each. */
  public Convolution withStride(int... steps) {
    return new Convolution(checked("stride", steps, 1), padding);
  }

  /** This convolution with so many zeros on both sides of all axes, or of each. */
  public Convolution withPadding(int... cells) {
    return new Convolution(stride, checked("padding", cells, 0));
  }

  /** Convolves {@code x}. */
  public Tensor apply(Tensor x, Tensor weight) {
    return forward(geometry(x.shape(), weight.shape()), x, weight);
  }

  /** Convolves {@code x}, and adds a bias of shape {@code [out]}. */
  public Tensor apply(Tensor x, Tensor weight, Tensor bias) {
    return forward(geometry(x.shape(), weight.shape()), x, weight, checkedBias(weight, bias));
  }

  /** Convolves {@code x}, and adds a bias and a tensor of the result's shape in the same pass. */
  public Tensor apply(Tensor x, Tensor weight, Tensor bias, Tensor residual) {
    ConvGeometry geometry = geometry(x.shape(), weight.shape());
    return forward(geometry, x, weight, checkedBias(weight, bias), likeOutput(geometry, residual));
  }

  /** The gradient of an input of shape {@code inputShape}; this is the transposed convolution. */
  public Tensor inputGradient(Tensor outputGradient, Tensor weight, int... inputShape) {
    ConvGeometry geometry = geometry(inputShape, weight.shape());
    return Arithmetic.run(
        new Kernel.ConvInputGradient(geometry),
        inputShape,
        likeOutput(geometry, outputGradient).contiguous(),
        weight.contiguous());
  }

  /** The gradient of a weight of shape {@code weightShape}. */
  public Tensor weightGradient(Tensor x, Tensor outputGradient, int... weightShape) {
    ConvGeometry geometry = geometry(x.shape(), weightShape);
    return Arithmetic.run(
        new Kernel.ConvWeightGradient(geometry),
        weightShape,
        x.contiguous(),
        likeOutput(geometry, outputGradient).contiguous());
  }

  private static Tensor forward(ConvGeometry geometry, Tensor... inputs) {
    Arrays.setAll(inputs, i -> inputs[i].contiguous());
    return Arithmetic.run(new Kernel.Conv(geometry), geometry.outputShape(), inputs);
  }

  private ConvGeometry geometry(int[] x, int[] weight) {
    int rank = x.length - 2;
    if (rank < 1 || weight.length != x.length || weight[rank] != x[rank + 1]) {
      throw Shapes.mismatch(
          "convolution", x, weight, "they must be [batch, cells..., in] and [taps..., in, out]");
    }
    int[] input = Arrays.copyOfRange(x, 1, rank + 1);
    int[] kernel = Arrays.copyOf(weight, rank);
    int[] steps = eachAxis(stride, x, weight);
    int[] zeros =
        padding == null
            ? Arrays.stream(kernel).map(taps -> (taps - 1) / 2).toArray()
            : eachAxis(padding, x, weight);
    int[] output = new int[rank];
    for (int axis = 0; axis < rank; axis++) {
      int room = input[axis] + 2 * zeros[axis] - kernel[axis];
      if (room < 0) {
        throw Shapes.mismatch("convolution", x, weight, "the kernel exceeds the padded input");
      }
      output[axis] = room / steps[axis] + 1;
    }
    return new ConvGeometry(
        x[0], input, output, kernel, steps, zeros, weight[rank], weight[rank + 1]);
  }

  private static int[] eachAxis(int[] values, int[] x, int[] weight) {
    if (values.length != 1 && values.length != x.length - 2) {
      throw Shapes.mismatch(
          "convolution", x, weight, Arrays.toString(values) + " is not one number for each axis");
    }
    int[] result = new int[x.length - 2];
    Arrays.setAll(result, axis -> values[axis % values.length]);
    return result;
  }

  private static Tensor checkedBias(Tensor weight, Tensor bias) {
    if (bias.rank() != 1 || bias.size() != weight.size(-1)) {
      throw Shapes.mismatch(
          "convolution", weight.shape(), bias.shape(), "the bias must have the shape [out]");
    }
    return bias;
  }

  private static Tensor likeOutput(ConvGeometry geometry, Tensor tensor) {
    if (!Arrays.equals(tensor.shape(), geometry.outputShape())) {
      throw Shapes.mismatch(
          "convolution", geometry.outputShape(), tensor.shape(), "both must be the output's");
    }
    return tensor;
  }

  private static int[] checked(String what, int[] values, int least) {
    if (values.length == 0 || Arrays.stream(values).anyMatch(value -> value < least)) {
      throw new IllegalArgumentException(
          "convolution: the %s must be at least %d, not %s"
              .formatted(what, least, Arrays.toString(values)));
    }
    return values.clone();
  }
}
