package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Kernel.Binary;
import dev.varve.tensor.spi.Kernel.Reduce;

/** Two sums for each sample and channel of a normalization, added up from its blocks in order. */
final class ChannelSums {
  final Span first;
  final Span second;
  private final Reductions reductions;
  private final NormLayout layout;
  private final Span firstParts;
  private final Span secondParts;

  ChannelSums(Reductions reductions, NormLayout layout, Scratch scratch) {
    this.reductions = reductions;
    this.layout = layout;
    int size = layout.samples() * layout.channels();
    first = scratch.floats(size);
    second = scratch.floats(size);
    firstParts = scratch.floats(size * layout.blocks());
    secondParts = scratch.floats(size * layout.blocks());
  }

  /** Takes one block's partial sums, each a chunk long. */
  void store(int block, Span firstChunk, Span secondChunk) {
    int channels = layout.channels();
    reductions.fold(Binary.ADD, firstChunk, layout.cellsInChunk(), channels);
    reductions.fold(Binary.ADD, secondChunk, layout.cellsInChunk(), channels);
    firstChunk.copyTo(firstParts.plus(block * channels), channels);
    secondChunk.copyTo(secondParts.plus(block * channels), channels);
  }

  /** Fills {@link #first} and {@link #second}, once every block is stored. */
  void total() {
    int blocks = layout.blocks();
    int channels = layout.channels();
    reductions.reduce(Reduce.SUM, firstParts, layout.samples(), blocks, channels, first);
    reductions.reduce(Reduce.SUM, secondParts, layout.samples(), blocks, channels, second);
  }
}
