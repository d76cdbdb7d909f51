package dev.varve.tensor.cpu;

import dev.varve.tensor.spi.View;

/**
 * A tensor {@code [n, cells, channels]} cut into blocks of cells, one for each task, and those into
 * chunks. A chunk is several cells long, so vectors are full even when a cell has few channels:
 * numbers that belong to a channel are repeated to the chunk's length.
 */
record NormLayout(int samples, int cells, int channels) {
  private static final int CHUNKS_IN_BLOCK = 32;

  /** Work on the floats {@code from} to {@code to} of the tensor, all of one sample. */
  @FunctionalInterface
  interface Block {
    void run(int block, int sample, int from, int to, Scratch scratch);
  }

  static NormLayout of(View x) {
    return new NormLayout(x.extent(0), x.extent(1), x.extent(2));
  }

  int cellsInChunk() {
    return Math.min(cells, Sizes.rowsInChunk(channels));
  }

  /** The floats in a chunk. */
  int chunk() {
    return cellsInChunk() * channels;
  }

  /** The blocks in one sample. */
  int blocks() {
    return Sizes.blocks(cells, cellsInChunk() * CHUNKS_IN_BLOCK);
  }

  void forBlocks(Block work) {
    int blocks = blocks();
    int size = chunk() * CHUNKS_IN_BLOCK;
    Workers.ranges(
        samples * blocks,
        Math.max(1, Sizes.TASK / Math.min(size, cells * channels)),
        (first, last) -> {
          for (int block = first; block < last; block++) {
            int sample = block / blocks;
            int start = block % blocks * size;
            int from = sample * cells * channels + start;
            try (Scratch scratch = new Scratch()) {
              work.run(
                  block, sample, from, from + Math.min(size, cells * channels - start), scratch);
            }
          }
        });
  }
}
