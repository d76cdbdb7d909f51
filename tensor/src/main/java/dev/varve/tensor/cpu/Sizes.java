package dev.varve.tensor.cpu;

/** The arithmetic of cutting work into blocks. */
final class Sizes {
  /** Floats that a chain of loops works on at a time: several such spans fit the L1 cache. */
  static final int CHUNK = 1024;

  /** Floats in one task of a memory-bound kernel: enough to outweigh handing it to a thread. */
  static final int TASK = 16 * CHUNK;

  /** Floats in a cache line, and in the widest vector. */
  static final int LINE = 16;

  private Sizes() {}

  static int blocks(int count, int size) {
    return (int) ((count + (size - 1L)) / size);
  }

  static int roundUp(int count, int multiple) {
    return blocks(count, multiple) * multiple;
  }

  /** A block size of at most about {@code most} that gives every thread as many blocks. */
  static int balanced(int count, int most, int multiple) {
    int blocks = roundUp(blocks(count, most), Workers.available());
    return roundUp(blocks(count, blocks), multiple);
  }

  /** An odd number of whole cache lines, so that rows this far apart use different cache sets. */
  static int oddLines(int floats) {
    return (blocks(floats, LINE) | 1) * LINE;
  }

  /** How many rows of {@code width} floats make about one chunk, in whole vectors if possible. */
  static int rowsInChunk(int width) {
    int rows = Math.max(1, CHUNK / width);
    return rows >= LINE ? rows & -LINE : rows;
  }
}
