package dev.varve.tensor.spi;

import java.util.Arrays;

/**
 * The sizes of a convolution. Each array has one entry for each spatial axis, slowest first. Output
 * cell {@code o} and tap {@code t} meet input cell {@code o * stride - padding + t}, and cells
 * outside the input are zero.
 */
public record ConvGeometry(
    int batch,
    int[] input,
    int[] output,
    int[] kernel,
    int[] stride,
    int[] padding,
    int inChannels,
    int outChannels) {

  /** The number of spatial axes. */
  public int rank() {
    return input.length;
  }

  /** The number of cells in the kernel. */
  public int taps() {
    return View.sizeOf(kernel);
  }

  /** The number of cells in one sample of the input. */
  public int inputCells() {
    return View.sizeOf(input);
  }

  /** The number of cells in one sample of the output. */
  public int outputCells() {
    return View.sizeOf(output);
  }

  /** {@code [batch, input..., inChannels]}. */
  public int[] inputShape() {
    return between(batch, input, inChannels);
  }

  /** {@code [batch, output..., outChannels]}. */
  public int[] outputShape() {
    return between(batch, output, outChannels);
  }

  /** {@code [kernel..., inChannels, outChannels]}. */
  public int[] weightShape() {
    int[] shape = Arrays.copyOf(kernel, rank() + 2);
    shape[rank()] = inChannels;
    shape[rank() + 1] = outChannels;
    return shape;
  }

  /** Whether each output cell depends on the same input cell alone, as in a matrix product. */
  public boolean isPointwise() {
    return taps() == 1 && View.sizeOf(stride) == 1 && Arrays.stream(padding).sum() == 0;
  }

  private static int[] between(int first, int[] middle, int last) {
    int[] shape = new int[middle.length + 2];
    shape[0] = first;
    System.arraycopy(middle, 0, shape, 1, middle.length);
    shape[middle.length + 1] = last;
    return shape;
  }

  @Override
  public String toString() {
    return Arrays.toString(inputShape())
        + " * "
        + Arrays.toString(weightShape())
        + " stride "
        + Arrays.toString(stride)
        + " padding "
        + Arrays.toString(padding);
  }
}
