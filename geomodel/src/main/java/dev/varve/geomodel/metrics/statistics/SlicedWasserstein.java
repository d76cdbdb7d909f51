package dev.varve.geomodel.metrics.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The multi-scale sliced Wasserstein distance between groups of windows. Small patches from each
 * level of a Laplacian pyramid of the facies' indicators are projected on random directions, where
 * distributions are compared by their quantiles.
 */
public final class SlicedWasserstein {
  private static final int LEVELS = 3;
  private static final int SHORTEST_HALVED = 16;
  private static final int PATCHES = 1024;
  private static final int DIRECTIONS = 48;
  private static final int QUANTILES = 128;

  /** Values by cell and then facies; NaN without data. */
  private record Level(int nx, int ny, int nz, int facies, float[] values) {
    int index(int x, int y, int z) {
      return ((z * ny + y) * nx + x) * facies;
    }
  }

  private SlicedWasserstein() {}

  /** A group's quantiles on every level and direction. All groups get the same directions. */
  public static double[] signature(List<Window> group, int facies, long seed) {
    Random random = new Random(seed);
    List<List<float[]>> patches =
        Stream.<List<float[]>>generate(ArrayList::new).limit(LEVELS).toList();
    for (Window window : group) {
      Level level = indicators(window, facies);
      for (int depth = 0; depth < LEVELS; depth++) {
        Level coarser = depth + 1 < LEVELS ? splitOffCoarser(level) : level;
        for (int i = 0; i <= PATCHES / group.size(); i++) {
          patch(level, random).ifPresent(patches.get(depth)::add);
        }
        level = coarser;
      }
    }
    return IntStream.range(0, LEVELS * DIRECTIONS)
        .boxed()
        .flatMapToDouble(slice -> quantiles(patches.get(slice / DIRECTIONS), slice))
        .toArray();
  }

  /** The mean over the levels at which both groups have patches. */
  public static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static Level indicators(Window window, int facies) {
    float[] values = new float[Math.multiplyExact(window.cells().length, facies)];
    for (int i = 0; i < window.cells().length; i++) {
      int cell = window.cells()[i];
      values[i * facies + Math.max(0, cell)] = cell < 0 ? Float.NaN : 1;
    }
    return new Level(window.nx(), window.ny(), window.nz(), facies, values);
  }

  /** Returns the level's means over pairs of cells along its long axes, and leaves it the rest. */
  private static Level splitOffCoarser(Level fine) {
    int fx = fine.nx() >= SHORTEST_HALVED ? 2 : 1;
    int fy = fine.ny() >= SHORTEST_HALVED ? 2 : 1;
    int fz = fine.nz() >= SHORTEST_HALVED ? 2 : 1;
    int nx = (fine.nx() + fx - 1) / fx;
    int ny = (fine.ny() + fy - 1) / fy;
    int nz = (fine.nz() + fz - 1) / fz;
    int facies = fine.facies();
    Level coarse = new Level(nx, ny, nz, facies, new float[nx * ny * nz * facies]);
    int[] parents = new int[fine.values().length / facies];
    int[] children = new int[coarse.values().length];
    for (int i = 0; i < parents.length; i++) {
      int row = i / fine.nx();
      parents[i] = coarse.index(i % fine.nx() / fx, row % fine.ny() / fy, row / fine.ny() / fz);
      children[parents[i]]++;
    }
    for (int i = 0; i < parents.length; i++) {
      for (int k = 0; k < facies; k++) {
        coarse.values()[parents[i] + k] += fine.values()[i * facies + k] / children[parents[i]];
      }
    }
    for (int i = 0; i < parents.length; i++) {
      for (int k = 0; k < facies; k++) {
        fine.values()[i * facies + k] -= coarse.values()[parents[i] + k];
      }
    }
    return coarse;
  }

  /** A random patch of 7x7 or 5x5x3 cells, unless it has a gap. */
  private static Optional<float[]> patch(Level level, Random random) {
    boolean isFlat = level.nx() == 1 || level.ny() == 1 || level.nz() == 1;
    int nx = Math.min(level.nx(), isFlat ? 7 : 5);
    int ny = Math.min(level.ny(), isFlat ? 7 : 5);
    int nz = Math.min(level.nz(), isFlat ? 7 : 3);
    int x = random.nextInt(level.nx() - nx + 1);
    int y = random.nextInt(level.ny() - ny + 1);
    int z = random.nextInt(level.nz() - nz + 1);
    int length = nx * level.facies();
    float[] patch = new float[length * ny * nz];
    for (int row = 0; row < ny * nz; row++) {
      int start = level.index(x, y + row % ny, z + row / ny);
      System.arraycopy(level.values(), start, patch, row * length, length);
    }
    boolean hasGap = IntStream.range(0, patch.length).anyMatch(i -> Float.isNaN(patch[i]));
    return hasGap ? Optional.empty() : Optional.of(patch);
  }

  private static DoubleStream quantiles(List<float[]> patches, int slice) {
    if (patches.isEmpty()) {
      return DoubleStream.generate(() -> Double.NaN).limit(QUANTILES);
    }
    Random random = new Random(slice);
    double[] direction =
        DoubleStream.generate(random::nextGaussian).limit(patches.get(0).length).toArray();
    double norm = Math.sqrt(Arrays.stream(direction).map(value -> value * value).sum());
    double[] sorted =
        patches.stream().mapToDouble(patch -> dot(patch, direction) / norm).sorted().toArray();
    return IntStream.range(0, QUANTILES)
        .mapToDouble(q -> sorted[(int) ((q + 0.5) * sorted.length / QUANTILES)]);
  }

  private static double dot(float[] patch, double[] direction) {
    double sum = 0;
    for (int i = 0; i < patch.length; i++) {
      sum += patch[i] * direction[i];
    }
    return sum;
  }
}
