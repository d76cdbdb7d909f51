package dev.varve.tensor.cpu.kernels;

/**
 * The operands of many small Winograd transforms, as a strided array {@code [layer, row, value]},
 * with {@code step} floats from one value of a transform to the next.
 */
public record Array3d(float[] data, int layerStride, int rowStride, int step) {}
