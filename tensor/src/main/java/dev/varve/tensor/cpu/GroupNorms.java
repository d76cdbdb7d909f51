package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.CpuBuffer.spanOf;

import dev.varve.tensor.cpu.kernels.Kernels;
import dev.varve.tensor.cpu.kernels.Maps;
import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.View;

/**
 * Group normalization with scale, shift and SiLU. Each direction takes two trips to memory: one
 * sums each channel, and the other applies one line {@code a x + b} to each channel.
 */
final class GroupNorms {
  private final Maps maps;
  private final Reductions reductions;

  GroupNorms(Kernels kernels, Reductions reductions) {
    this.maps = kernels.maps();
    this.reductions = reductions;
  }

  void forward(Kernel.GroupNorm norm, View[] inputs, View[] outputs) {
    Samples samples = Samples.of(inputs[0]);
    Span x = spanOf(inputs[0]);
    Span statistics = spanOf(outputs[1]);
    measure(norm, samples, x, statistics);
    int chunk = samples.chunk();
    samples.forBlocks(
        (block, sample, from, to, scratch) -> {
          Line line = line(samples, sample, norm.groups(), statistics, inputs, scratch);
          Span spare = scratch.floats(chunk);
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span out = spanOf(outputs[0]).plus(at);
            maps.multiplyAdd(
                x.plus(at), line.slope(), line.intercept(), norm.silu() ? spare : out, n);
            if (norm.silu()) {
              maps.unary(Kernel.Unary.SILU, spare, out, n);
            }
          }
        });
  }

  // Sums are taken about each channel's first value, so that a large mean does not cancel them.
  private void measure(Kernel.GroupNorm norm, Samples samples, Span x, Span statistics) {
    int channels = samples.channels();
    int chunk = samples.chunk();
    int width = channels / norm.groups();
    double cells = samples.cells();
    try (Scratch shared = new Scratch()) {
      Sums sums = new Sums(samples, shared);
      samples.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span pivot =
                scratch.repeated(x.plus(sample * samples.cells() * channels), channels, chunk);
            Span first = scratch.filled(0, chunk);
            Span second = scratch.filled(0, chunk);
            for (int at = from; at < to; at += chunk) {
              maps.moments(x.plus(at), pivot, first, second, Math.min(chunk, to - at));
            }
            sums.store(block, first, second);
          });
      sums.total();
      for (int group = 0; group < samples.count() * norm.groups(); group++) {
        Span pivots =
            x.plus(
                group / norm.groups() * samples.cells() * channels + group % norm.groups() * width);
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
    Samples samples = Samples.of(inputs[0]);
    Span x = spanOf(inputs[0]);
    Span scale = spanOf(inputs[1]);
    Span statistics = spanOf(inputs[3]);
    Span result = spanOf(outputs[0]);
    Span beforeSilu = norm.silu() ? result : spanOf(inputs[4]);
    int channels = samples.channels();
    int chunk = samples.chunk();
    int width = channels / norm.groups();
    try (Scratch shared = new Scratch()) {
      Sums sums = sumGradients(norm, samples, inputs, beforeSilu, shared);
      Span slopes = shared.floats(samples.count() * channels);
      Span intercepts = shared.floats(samples.count() * channels);
      for (int group = 0; group < samples.count() * norm.groups(); group++) {
        double inverse = statistics.get(2 * group + 1);
        double meanT = 0;
        double meanTu = 0;
        for (int i = group * width; i < (group + 1) * width; i++) {
          spanOf(outputs[1]).set(i, (float) (sums.second.get(i) * inverse));
          spanOf(outputs[2]).set(i, sums.first.get(i));
          meanT += (double) scale.get(i) * sums.first.get(i) / samples.cells() / width;
          meanTu += inverse * scale.get(i) * sums.second.get(i) / samples.cells() / width;
        }
        double slope = -inverse * inverse * meanTu;
        slopes.plus(group * width).fill((float) slope, width);
        double intercept = -inverse * meanT - slope * statistics.get(2 * group);
        intercepts.plus(group * width).fill((float) intercept, width);
      }
      samples.forBlocks(
          (block, sample, from, to, scratch) -> {
            Span gain = line(samples, sample, norm.groups(), statistics, inputs, scratch).slope();
            Span slope = scratch.repeated(slopes.plus(sample * channels), channels, chunk);
            Span intercept = scratch.repeated(intercepts.plus(sample * channels), channels, chunk);
            for (int at = from; at < to; at += chunk) {
              int n = Math.min(chunk, to - at);
              maps.multiplyAdd(beforeSilu.plus(at), gain, intercept, result.plus(at), n);
              maps.multiplyAdd(x.plus(at), slope, result.plus(at), result.plus(at), n);
            }
          });
    }
  }

  /** Sums the gradient before SiLU, which it computes, and that gradient times the centred x. */
  private Sums sumGradients(
      Kernel.GroupNormBackward norm,
      Samples samples,
      View[] inputs,
      Span beforeSilu,
      Scratch shared) {
    Span x = spanOf(inputs[0]);
    int chunk = samples.chunk();
    Sums sums = new Sums(samples, shared);
    samples.forBlocks(
        (block, sample, from, to, scratch) -> {
          Line line = line(samples, sample, norm.groups(), spanOf(inputs[3]), inputs, scratch);
          Span first = scratch.filled(0, chunk);
          Span second = scratch.filled(0, chunk);
          Span spare = scratch.floats(chunk);
          for (int at = from; at < to; at += chunk) {
            int n = Math.min(chunk, to - at);
            Span g = beforeSilu.plus(at);
            if (norm.silu()) {
              maps.multiplyAdd(x.plus(at), line.slope(), line.intercept(), spare, n);
              maps.binary(Binary.SILU_BACKWARD, spare, spanOf(inputs[4]).plus(at), g, n);
            }
            maps.add(first, g, first, n);
            maps.mix(1, x.plus(at), -1, line.mean(), spare, n);
            maps.multiplyAdd(g, spare, second, second, n);
          }
          sums.store(block, first, second);
        });
    sums.total();
    return sums;
  }

  /** What takes x to the value before SiLU, and x's mean, for each float of a chunk. */
  private record Line(Span slope, Span intercept, Span mean) {}

  private static Line line(
      Samples samples, int sample, int groups, Span statistics, View[] inputs, Scratch scratch) {
    int channels = samples.channels();
    int chunk = samples.chunk();
    Span scale = spanOf(inputs[1]).plus(sample * channels);
    Span shift = spanOf(inputs[2]).plus(sample * channels);
    Line line = new Line(scratch.floats(chunk), scratch.floats(chunk), scratch.floats(chunk));
    int width = channels / groups;
    for (int group = 0; group < groups; group++) {
      float mean = statistics.get(2 * (sample * groups + group));
      float inverse = statistics.get(2 * (sample * groups + group) + 1);
      for (int c = group * width; c < (group + 1) * width; c++) {
        line.slope().set(c, scale.get(c) * inverse);
        line.intercept().set(c, shift.get(c) - mean * line.slope().get(c));
        line.mean().set(c, mean);
      }
    }
    line.slope().repeat(channels, chunk);
    line.intercept().repeat(channels, chunk);
    line.mean().repeat(channels, chunk);
    return line;
  }

  /** Two sums for each sample and channel, gathered from the blocks. */
  private final class Sums {
    final Span first;
    final Span second;
    private final Samples samples;
    private final Span firstParts;
    private final Span secondParts;

    Sums(Samples samples, Scratch scratch) {
      this.samples = samples;
      int size = samples.count() * samples.channels();
      first = scratch.floats(size);
      second = scratch.floats(size);
      firstParts = scratch.floats(size * samples.blocks());
      secondParts = scratch.floats(size * samples.blocks());
    }

    void store(int block, Span firstChunk, Span secondChunk) {
      int channels = samples.channels();
      reductions.fold(Binary.ADD, firstChunk, samples.cellsInChunk(), channels);
      reductions.fold(Binary.ADD, secondChunk, samples.cellsInChunk(), channels);
      firstChunk.copyTo(firstParts.plus(block * channels), channels);
      secondChunk.copyTo(secondParts.plus(block * channels), channels);
    }

    void total() {
      int blocks = samples.blocks();
      int channels = samples.channels();
      reductions.reduce(Kernel.Reduce.SUM, firstParts, samples.count(), blocks, channels, first);
      reductions.reduce(Kernel.Reduce.SUM, secondParts, samples.count(), blocks, channels, second);
    }
  }
}
