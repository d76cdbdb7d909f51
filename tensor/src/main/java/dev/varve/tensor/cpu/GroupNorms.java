package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.ElementwiseLoops;
import dev.varve.tensor.cpu.kernels.InnerLoops;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.View;

/**
 * Group normalization with scale, shift and SiLU. Each direction takes two passes over memory: one
 * sums each channel, and the other applies one affine map {@code a x + b} to each channel.
 */
final class GroupNorms {
  private final ElementwiseLoops elementwise;
  private final Reductions reductions;

  GroupNorms(InnerLoops loops, Reductions reductions) {
    this.elementwise = loops.elementwise();
    this.reductions = reductions;
  }

  void forward(Kernel.GroupNorm norm, View[] inputs, View[] outputs) {
    NormLayout layout = NormLayout.of(inputs[0]);
    Span x = spanOf(inputs[0]);
    Span statistics = spanOf(outputs[1]);
    computeStatistics(norm, layout, x, statistics);
    int chunk = layout.chunk();
    layout.forBlocks(
        (block, sample, from, to, scratch) -> {
          Affine affine = affine(layout, sample, norm.groups(), statistics, inputs, scratch);
          Span spare = scratch.floats(chunk);
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span out = spanOf(outputs[0]).plus(at);
            elementwise.multiplyAdd(
                x.plus(at), affine.slope(), affine.intercept(), norm.silu() ? spare : out, n);
            if (norm.silu()) {
              elementwise.unary(Kernel.Unary.SILU, spare, out, n);
            }
          }
        });
  }

  // Sums are taken about each channel's first value, so that a large mean does not cancel them.
  private void computeStatistics(
      Kernel.GroupNorm norm, NormLayout layout, Span x, Span statistics) {
    int channels = layout.channels();
    int chunk = layout.chunk();
    int width = channels / norm.groups();
    double cells = layout.cells();
    try (Scratch shared = new Scratch()) {
      ChannelSums sums = new ChannelSums(reductions, layout, shared);
      layout.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span pivot =
                scratch.repeated(x.plus(sample * layout.cells() * channels), channels, chunk);
            Span first = scratch.filled(0, chunk);
            Span second = scratch.filled(0, chunk);
            for (int at = from; at < to; at += chunk) {
              elementwise.moments(x.plus(at), pivot, first, second, Math.min(chunk, to - at));
            }
            sums.store(block, first, second);
          });
      sums.total();
      for (int group = 0; group < layout.samples() * norm.groups(); group++) {
        Span pivots =
            x.plus(
                group / norm.groups() * layout.cells() * channels + group % norm.groups() * width);
        double mean = 0;
        for (int c = 0; c < width; c++) {
          mean += (pivots.get(c) + sums.first.get(group * width + c) / cells) / width;
        }
        double squares = 0;
        for (int c = 0; c < width; c++) {
          double gap = pivots.get(c) - mean;
          int i = group * width + c;
          squares += sums.second.get(i) + gap * (2 * sums.first.get(i) + cells * gap);
        }
        statistics.set(2 * group, (float) mean);
        double variance = Math.max(0, squares / (cells * width));
        statistics.set(2 * group + 1, (float) (1 / Math.sqrt(variance + norm.epsilon())));
      }
    }
  }

  // With u the standardized x and t the gradient before SiLU times the scale, x's gradient is
  // (t - mean(t) - u mean(t u)) / deviation.
  void backward(Kernel.GroupNormBackward norm, View[] inputs, View[] outputs) {
    NormLayout layout = NormLayout.of(inputs[0]);
    Span x = spanOf(inputs[0]);
    Span scale = spanOf(inputs[1]);
    Span statistics = spanOf(inputs[3]);
    Span result = spanOf(outputs[0]);
    Span beforeSilu = norm.silu() ? result : spanOf(inputs[4]);
    int channels = layout.channels();
    int chunk = layout.chunk();
    int width = channels / norm.groups();
    try (Scratch shared = new Scratch()) {
      ChannelSums sums = sumGradients(norm, layout, inputs, beforeSilu, shared);
      Span slopes = shared.floats(layout.samples() * channels);
      Span intercepts = shared.floats(layout.samples() * channels);
      for (int group = 0; group < layout.samples() * norm.groups(); group++) {
        double inverse = statistics.get(2 * group + 1);
        double meanT = 0;
        double meanTu = 0;
        for (int i = group * width; i < (group + 1) * width; i++) {
          spanOf(outputs[1]).set(i, (float) (sums.second.get(i) * inverse));
          spanOf(outputs[2]).set(i, sums.first.get(i));
          meanT += (double) scale.get(i) * sums.first.get(i) / layout.cells() / width;
          meanTu += inverse * scale.get(i) * sums.second.get(i) / layout.cells() / width;
        }
        double slope = -inverse * inverse * meanTu;
        slopes.plus(group * width).fill((float) slope, width);
        double intercept = -inverse * meanT - slope * statistics.get(2 * group);
        intercepts.plus(group * width).fill((float) intercept, width);
      }
      layout.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span gain = affine(layout, sample, norm.groups(), statistics, inputs, scratch).slope();
            Span slope = scratch.repeated(slopes.plus(sample * channels), channels, chunk);
            Span intercept = scratch.repeated(intercepts.plus(sample * channels), channels, chunk);
            for (int at = from; at < to; at += chunk) {
              int n = Math.min(chunk, to - at);
              elementwise.multiplyAdd(beforeSilu.plus(at), gain, intercept, result.plus(at), n);
              elementwise.multiplyAdd(x.plus(at), slope, result.plus(at), result.plus(at), n);
            }
          });
    }
  }

  /** Sums the gradient before SiLU, which it computes, and that gradient times the centred x. */
  private ChannelSums sumGradients(
      Kernel.GroupNormBackward norm,
      NormLayout layout,
      View[] inputs,
      Span beforeSilu,
      Scratch shared) {
    Span x = spanOf(inputs[0]);
    int chunk = layout.chunk();
    ChannelSums sums = new ChannelSums(reductions, layout, shared);
    layout.forBlocks(
        (block, sample, from, to, scratch) -> {
          Affine affine = affine(layout, sample, norm.groups(), spanOf(inputs[3]), inputs, scratch);
          Span first = scratch.filled(0, chunk);
          Span second = scratch.filled(0, chunk);
          Span spare = scratch.floats(chunk);
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span g = beforeSilu.plus(at);
            if (norm.silu()) {
              elementwise.multiplyAdd(x.plus(at), affine.slope(), affine.intercept(), spare, n);
              elementwise.binary(Binary.SILU_BACKWARD, spare, spanOf(inputs[4]).plus(at), g, n);
            }
            elementwise.add(first, g, first, n);
            elementwise.axpby(1, x.plus(at), -1, affine.mean(), spare, n);
            elementwise.multiplyAdd(g, spare, second, second, n);
          }
          sums.store(block, first, second);
        });
    sums.total();
    return sums;
  }

  /** What takes x to the value before SiLU, and x's mean, for each float of a chunk. */
  private record Affine(Span slope, Span intercept, Span mean) {}

  private static Affine affine(
      NormLayout layout, int sample, int groups, Span statistics, View[] inputs, Scratch scratch) {
    int channels = layout.channels();
    int chunk = layout.chunk();
    Span scale = spanOf(inputs[1]).plus(sample * channels);
    Span shift = spanOf(inputs[2]).plus(sample * channels);
    Affine affine = new Affine(scratch.floats(chunk), scratch.floats(chunk), scratch.floats(chunk));
    int width = channels / groups;
    for (int group = 0; group < groups; group++) {
      float mean = statistics.get(2 * (sample * groups + group));
      float inverse = statistics.get(2 * (sample * groups + group) + 1);
      for (int c = group * width; c < (group + 1) * width; c++) {
        affine.slope().set(c, scale.get(c) * inverse);
        affine.intercept().set(c, shift.get(c) - mean * affine.slope().get(c));
        affine.mean().set(c, mean);
      }
    }
    affine.slope().repeat(channels, chunk);
    affine.intercept().repeat(channels, chunk);
    affine.mean().repeat(channels, chunk);
    return affine;
  }
}
