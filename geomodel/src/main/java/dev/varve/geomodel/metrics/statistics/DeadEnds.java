package dev.varve.geomodel.metrics.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Counts the channels that end in mid-field, as the free ends of the sand's skeleton in a map. */
public final class DeadEnds {
  /** An end within so many cells of an edge or a gap may be a channel that goes on. */
  private static final int MARGIN = 6;

  // Without smoothing, each notch in a bank would grow a branch of the skeleton.
  private static final double DEVIATION = 0.7;
  private static final int REACH = 3;
  private static final double LEAST_SAND = 0.4;

  // One more cell than the margin stays empty, so that every cell of sand has eight neighbours.
  private static final int PADDING = MARGIN + 1;

  private final int width;
  private final int[] around;
  private final boolean[] skeleton;

  private DeadEnds(Window sand) {
    width = sand.nx() + 2 * PADDING;
    around = new int[] {-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1};
    skeleton = new boolean[width * (sand.ny() + 2 * PADDING)];
    double[] smooth = smoothed(sand);
    for (int y = -MARGIN; y < sand.ny() + MARGIN; y++) {
      for (int x = -MARGIN; x < sand.nx() + MARGIN; x++) {
        skeleton[padded(x, y)] =
            smooth[sand.index(clamp(x, sand.nx()), clamp(y, sand.ny()), 0)] > LEAST_SAND;
      }
    }
    thin();
  }

  /**
   * The dead ends for each 10,000 cells away from the edges, or NaN if there are no such cells.
   *
   * @param sand the same map, in which only the sand has data
   */
  public static double density(Window map, Window sand) {
    DeadEnds found = new DeadEnds(sand);
    int ends = 0;
    int cells = 0;
    for (int y = MARGIN; y < map.ny() - MARGIN; y++) {
      for (int x = MARGIN; x < map.nx() - MARGIN; x++) {
        cells += map.cells()[map.index(x, y, 0)] >= 0 ? 1 : 0;
        ends += found.isEnd(found.padded(x, y)) && !isNearGap(map, x, y) ? 1 : 0;
      }
    }
    return 1e4 * ends / cells;
  }

  private boolean isEnd(int cell) {
    return skeleton[cell] && Integer.bitCount(neighbours(cell)) <= 1;
  }

  private static boolean isNearGap(Window map, int x, int y) {
    for (int j = y - MARGIN; j <= y + MARGIN; j++) {
      for (int i = x - MARGIN; i <= x + MARGIN; i++) {
        if (map.cells()[map.index(i, j, 0)] < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Guo and Hall's thinning, which peels opposite sides in turn until neither changes. */
  private void thin() {
    int[] left = IntStream.range(0, skeleton.length).filter(cell -> skeleton[cell]).toArray();
    for (int pass = 0, idle = 0; idle < 2; pass++) {
      boolean isOdd = pass % 2 == 1;
      int[] peeled = Arrays.stream(left).filter(cell -> peels(neighbours(cell), isOdd)).toArray();
      Arrays.stream(peeled).forEach(cell -> skeleton[cell] = false);
      left = Arrays.stream(left).filter(cell -> skeleton[cell]).toArray();
      idle = peeled.length == 0 ? idle + 1 : 0;
    }
  }

  private static boolean peels(int neighbours, boolean isOdd) {
    // Bit i of ring >> k is neighbour i + k, so the mask picks one term for each of the four faces.
    int ring = neighbours | neighbours << 8;
    int faces = 0b01010101;
    int groups = Integer.bitCount(~ring & (ring >> 1 | ring >> 2) & faces);
    int pairs =
        Math.min(
            Integer.bitCount((ring | ring >> 1) & faces),
            Integer.bitCount((ring >> 1 | ring >> 2) & faces));
    int side = isOdd ? ring >> 4 : ring;
    boolean isSheltered = ((side | side >> 1 | ~side >> 3) & side >> 2 & 1) == 1;
    return groups == 1 && pairs >= 2 && pairs <= 3 && !isSheltered;
  }

  /** One bit for each neighbour in the skeleton, going round from one across a face. */
  private int neighbours(int cell) {
    int bits = 0;
    for (int i = 0; i < around.length; i++) {
      bits |= skeleton[cell + around[i]] ? 1 << i : 0;
    }
    return bits;
  }

  private int padded(int x, int y) {
    return (y + PADDING) * width + x + PADDING;
  }

  /** The sand's indicator after a Gaussian filter, which repeats the cells at the edges. */
  private static double[] smoothed(Window sand) {
    IntToDoubleFunction gauss = i -> Math.exp(-0.5 * i * i / (DEVIATION * DEVIATION));
    double[] kernel =
        Distribution.shares(IntStream.rangeClosed(-REACH, REACH).mapToDouble(gauss).toArray());
    double[] indicator = new double[sand.cells().length];
    Arrays.setAll(indicator, cell -> sand.cells()[cell] >= 0 ? 1 : 0);
    return filtered(filtered(indicator, kernel, sand.nx(), 1), kernel, sand.ny(), sand.nx());
  }

  private static double[] filtered(double[] values, double[] kernel, int extent, int stride) {
    double[] result = new double[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      int at = cell / stride % extent;
      for (int i = -REACH; i <= REACH; i++) {
        result[cell] += kernel[i + REACH] * values[cell + (clamp(at + i, extent) - at) * stride];
      }
    }
    return result;
  }

  private static int clamp(int at, int extent) {
    return Math.max(0, Math.min(extent - 1, at));
  }
}
