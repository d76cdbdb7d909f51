package dev.varve.geomodel.metrics.statistics;

import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A multi-point histogram: of 3x3 cells, or 2x2x2 in 3D, that lie a stride apart. */
public final class PatternHistogram {
  private static final int BIN_BITS = 22;
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final int facies;
  private final int[] offsets;
  private final int[] span;
  private final boolean isHashed;
  private final int[] counts;

  /** No counts yet, for windows of a size. */
  public PatternHistogram(GridSpec size, int facies, int stride) {
    this.facies = facies;
    int[] extents = {size.nx(), size.ny(), size.nz()};
    int side = Arrays.stream(extents).anyMatch(n -> n == 1) ? 3 : 2;
    int[] sides = Arrays.stream(extents).map(n -> n > (side - 1) * stride ? side : 1).toArray();
    span = IntStream.range(0, 3).map(axis -> extents[axis] - (sides[axis] - 1) * stride).toArray();
    offsets = new int[sides[0] * sides[1] * sides[2]];
    for (int i = 0; i < offsets.length; i++) {
      int row = i / sides[0];
      offsets[i] = stride * size.index(i % sides[0], row % sides[1], row / sides[1]);
    }
    double possible = Math.pow(facies, offsets.length);
    // With many facies, few of the possible patterns occur, so they seldom share a bin.
    isHashed = possible > 1 << BIN_BITS;
    counts = new int[isHashed ? 1 << BIN_BITS : (int) possible];
  }

  /** Counts the patterns that have data in all their cells. Threads may call this at once. */
  public void add(Window window) {
    int[] bins = new int[span[0] * span[1] * span[2]];
    int found = 0;
    for (int z = 0; z < span[2]; z++) {
      for (int y = 0; y < span[1]; y++) {
        for (int x = 0; x < span[0]; x++) {
          int corner = window.index(x, y, z);
          long key = 0;
          int signs = 0;
          for (int offset : offsets) {
            int cell = window.cells()[corner + offset];
            key = key * facies + cell;
            signs |= cell;
          }
          if (signs >= 0) {
            bins[found++] =
                (int) (isHashed ? (key * HASH_MULTIPLIER) >>> (Long.SIZE - BIN_BITS) : key);
          }
        }
      }
    }
    synchronized (counts) {
      for (int i = 0; i < found; i++) {
        counts[bins[i]]++;
      }
    }
  }

  /** The Jensen-Shannon divergence in bits. */
  public double divergence(PatternHistogram other) {
    double total = Arrays.stream(counts).asLongStream().sum();
    double otherTotal = Arrays.stream(other.counts).asLongStream().sum();
    return IntStream.range(0, counts.length)
        .mapToDouble(
            i -> Distribution.jensenShannon(counts[i] / total, other.counts[i] / otherTotal))
        .sum();
  }
}
