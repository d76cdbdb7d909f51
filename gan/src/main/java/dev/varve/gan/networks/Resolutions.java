package dev.varve.gan.networks;

import dev.varve.nn.Initializer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The resolution levels of a network, from the coarsest to the finest.
 *
 * @param doublings between each two levels, 2 for the axes that double and 1 for the others
 * @param classes the channels of a grid
 */
public record Resolutions(int[] widths, List<int[]> doublings, int classes) {
  /** The number of spatial axes. */
  public int rank() {
    return doublings.get(0).length;
  }

  /** The finest level. */
  public int finest() {
    return widths.length - 1;
  }

  /** The finest cells along each axis in one cell of a level. */
  public int[] block(int level) {
    int[] block = new int[rank()];
    Arrays.fill(block, 1);
    for (int[] doubling : doublings.subList(level, doublings.size())) {
      Arrays.setAll(block, axis -> block[axis] * doubling[axis]);
    }
    return block;
  }

  /** The shape at a level of so many grids with these extents and channels. */
  public int[] shape(int level, int samples, int[] extents, int channels) {
    int[] block = block(level);
    IntStream cells = IntStream.range(0, rank()).map(axis -> extents[axis] / block[axis]);
    return IntStream.concat(IntStream.concat(IntStream.of(samples), cells), IntStream.of(channels))
        .toArray();
  }

  /** He initialization, which keeps the variance through ReLUs (He et al., 2015). */
  public static Initializer heInitializer(long seed) {
    Initializer uniform = Initializer.uniform(seed);
    return (fanIn, shape) ->
        uniform.next(fanIn, shape).multiply(shape.length == 1 ? 0 : (float) Math.sqrt(6));
  }
}
