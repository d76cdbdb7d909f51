package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.RowLoops;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.View;

/** RMS normalization of each cell across its channels, with scale and shift, in one pass. */
final class RmsNorms {
  private final ElementwiseLoops elementwise;
  private final RowLoops rowLoops;
  private final Reductions reductions;

  RmsNorms(InnerLoops loops, Reductions reductions) {
    this.elementwise = loops.elementwise();
    this.rowLoops = loops.rows();
    this.reductions = reductions;
  }

  void forward(float epsilon, View[] inputs, Span y) {
    NormLayout layout = NormLayout.of(inputs[0]);
    int channels = layout.channels();
    int chunk = layout.chunk();
    layout.forBlocks(
        (block, sample, from, to, scratch) -> {
          Span scale = scratch.repeated(spanOf(inputs[1]).plus(sample * channels), channels, chunk);
          Span shift = scratch.repeated(spanOf(inputs[2]).plus(sample * channels), channels, chunk);
          Span inverse = scratch.floats(layout.cellsInChunk());
          Span zeros = scratch.filled(0, layout.cellsInChunk());
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span out = y.plus(at);
            normalize(
                spanOf(inputs[0]).plus(at), n / channels, channels, epsilon, zeros, inverse, out);
            elementwise.multiplyAdd(out, scale, shift, out, n);
          }
        });
  }

  // With u the normalized x and t = g scale, x's gradient is (t - u mean(t u)) / rms.
  void backward(float epsilon, View[] inputs, View[] outputs) {
    NormLayout layout = NormLayout.of(inputs[0]);
    int channels = layout.channels();
    int chunk = layout.chunk();
    try (Scratch shared = new Scratch()) {
      ChannelSums sums = new ChannelSums(reductions, layout, shared);
      layout.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span scale =
                scratch.repeated(spanOf(inputs[1]).plus(sample * channels), channels, chunk);
            Span scaleSums = scratch.filled(0, chunk);
            Span shiftSums = scratch.filled(0, chunk);
            Span unit = scratch.floats(chunk);
            Span inverse = scratch.floats(layout.cellsInChunk());
            Span along = scratch.floats(layout.cellsInChunk());
            Span zeros = scratch.filled(0, layout.cellsInChunk());
            for (int at = from; at < to; at += chunk) {
              int n = Math.min(chunk, to - at);
              int cells = n / channels;
              Span g = spanOf(inputs[2]).plus(at);
              Span out = spanOf(outputs[0]).plus(at);
              normalize(spanOf(inputs[0]).plus(at), cells, channels, epsilon, zeros, inverse, unit);
              elementwise.multiplyAdd(g, unit, scaleSums, scaleSums, n);
              elementwise.add(g, shiftSums, shiftSums, n);
              elementwise.multiply(g, scale, out, n);
              rowLoops.dots(out.rows(channels), unit.rows(channels), along, cells, channels);
              rowLoops.affine(unit, along, zeros, unit, cells, channels);
              elementwise.axpby(1, out, -1f / channels, unit, out, n);
              rowLoops.affine(out, inverse, zeros, out, cells, channels);
            }
            sums.store(block, scaleSums, shiftSums);
          });
      sums.total();
      sums.first.copyTo(spanOf(outputs[1]), outputs[1].size());
      sums.second.copyTo(spanOf(outputs[2]), outputs[2].size());
    }
  }

  private void normalize(
      Span x, int cells, int channels, float epsilon, Span zeros, Span inverse, Span out) {
    rowLoops.dots(x.rows(channels), x.rows(channels), inverse, cells, channels);
    float share = 1f / channels;
    for (int cell = 0; cell < cells; cell++) {
      inverse.set(cell, 1 / (float) Math.sqrt(inverse.get(cell) * share + epsilon));
    }
    rowLoops.affine(x, inverse, zeros, out, cells, channels);
  }
}
