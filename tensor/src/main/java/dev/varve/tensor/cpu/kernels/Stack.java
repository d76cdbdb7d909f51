package dev.varve.tensor.cpu.kernels;

/**
 * Where the values of many small transforms lie in an array: rows of them in each of several
 * layers, with {@code step} floats from one value of a transform to the next.
 */
public record Stack(float[] data, int layerStride, int rowStride, int step) {}
