package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.Kernels;
import dev.varve.tensor.cpu.kernels.Maps;
import dev.varve.tensor.cpu.kernels.Rows;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.View;

/** Normalization of each cell across its channels, with scale and shift, in one trip to memory. */
final class RmsNorms {
  private final Maps maps;
  private final Rows loops;
  private final Reductions reductions;

  RmsNorms(Kernels kernels, Reductions reductions) {
    this.maps = kernels.maps();
    this.loops = kernels.rows();
    this.reductions = reductions;
  }

  void forward(float epsilon, View[] inputs, Span y) {
    Samples samples = Samples.of(inputs[0]);
    int channels = samples.channels();
    int chunk = samples.chunk();
    samples.forBlocks(
        (block, sample, from, to, scratch) -> {
          Span scale = scratch.repeated(spanOf(inputs[1]).plus(sample * channels), channels, chunk);
          Span shift = scratch.repeated(spanOf(inputs[2]).plus(sample * channels), channels, chunk);
          Span inverse = scratch.floats(samples.cellsInChunk());
          Span zeros = scratch.filled(0, samples.cellsInChunk());
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span out = y.plus(at);
            normalize(
                spanOf(inputs[0]).plus(at), n / channels, channels, epsilon, zeros, inverse, out);
            maps.multiplyAdd(out, scale, shift, out, n);
          }
        });
  }

  // With u the normalized x and t = g scale, x's gradient is (t - u mean(t u)) / rms.
  void backward(float epsilon, View[] inputs, View[] outputs) {
    Samples samples = Samples.of(inputs[0]);
    int channels = samples.channels();
    int chunk = samples.chunk();
    try (Scratch shared = new Scratch()) {
      Span scaleParts = shared.floats(samples.count() * samples.blocks() * channels);
      Span shiftParts = shared.floats(samples.count() * samples.blocks() * channels);
      samples.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span scale =
                scratch.repeated(spanOf(inputs[1]).plus(sample * channels), channels, chunk);
            Span scaleSums = scratch.filled(0, chunk);
            Span shiftSums = scratch.filled(0, chunk);
            Span unit = scratch.floats(chunk);
            Span inverse = scratch.floats(samples.cellsInChunk());
            Span along = scratch.floats(samples.cellsInChunk());
            Span zeros = scratch.filled(0, samples.cellsInChunk());
            for (int at = from; at < to; at += chunk) {
              int n = Math.min(chunk, to - at);
              int cells = n / channels;
              Span g = spanOf(inputs[2]).plus(at);
              Span out = spanOf(outputs[0]).plus(at);
              normalize(spanOf(inputs[0]).plus(at), cells, channels, epsilon, zeros, inverse, unit);
              maps.multiplyAdd(g, unit, scaleSums, scaleSums, n);
              maps.add(g, shiftSums, shiftSums, n);
              maps.multiply(g, scale, out, n);
              loops.dots(out.rows(channels), unit.rows(channels), along, cells, channels);
              loops.affine(unit, along, zeros, unit, cells, channels);
              maps.mix(1, out, -1f / channels, unit, out, n);
              loops.affine(out, inverse, zeros, out, cells, channels);
            }
            reductions.fold(Binary.ADD, scaleSums, samples.cellsInChunk(), channels);
            reductions.fold(Binary.ADD, shiftSums, samples.cellsInChunk(), channels);
            scaleSums.copyTo(scaleParts.plus(block * channels), channels);
            shiftSums.copyTo(shiftParts.plus(block * channels), channels);
          });
      int blocks = samples.blocks();
      reductions.reduce(
          Reduce.SUM, scaleParts, samples.count(), blocks, channels, spanOf(outputs[1]));
      reductions.reduce(
          Reduce.SUM, shiftParts, samples.count(), blocks, channels, spanOf(outputs[2]));
    }
  }

  private void normalize(
      Span x, int cells, int channels, float epsilon, Span zeros, Span inverse, Span out) {
    loops.dots(x.rows(channels), x.rows(channels), inverse, cells, channels);
    float share = 1f / channels;
    for (int cell = 0; cell < cells; cell++) {
      inverse.set(cell, 1 / (float) Math.sqrt(inverse.get(cell) * share + epsilon));
    }
    loops.affine(x, inverse, zeros, out, cells, channels);
  }
}
