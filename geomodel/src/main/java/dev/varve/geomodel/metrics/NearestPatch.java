package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.Window;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for verbatim copying: how much a patch differs from the most similar one in the reference.
 */
final class NearestPatch {
  private static final VarHandle EIGHT_CELLS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;
  private static final double COMPARISONS = 2e7;
  // A patch of nearly one facies has a match in any image, copied or not.
  private static final double MOST_OF_ONE_FACIES = 0.9;
  private static final int TRIES = 20;

  private final List<GridView> references;
  private final List<Window> images;
  private final GridSpec size;
  private final int count;

  NearestPatch(List<GridView> references, GridSpec window) {
    this.references = references;
    images = references.stream().map(one -> one.cut(0, 0, 0, one.spec())).toList();
    boolean isFlat = window.nx() == 1 || window.ny() == 1 || window.nz() == 1;
    int side = isFlat ? 32 : 16;
    int layers = Math.min(window.nz(), isFlat ? 32 : 8);
    size = GridSpec.of(Math.min(window.nx(), side), Math.min(window.ny(), side), layers);
    double cells = images.stream().mapToDouble(image -> image.cells().length).sum();
    count = (int) Math.max(16, Math.min(128, COMPARISONS / cells));
  }

  String note() {
    return "Copying is sought with up to " + count + " patches of " + size + ".";
  }

  /** The shares of cells that differ, for random patches of the realizations. */
  Distribution from(List<GridView> realizations, Random random) {
    return distances(realizations, false, random);
  }

  /** The same for the reference's own patches, among those that they do not overlap. */
  Distribution fromItself(Random random) {
    return distances(references, true, random);
  }

  private Distribution distances(List<GridView> grids, boolean isOwn, Random random) {
    List<Windows.Place> places = new ArrayList<>();
    for (int i = 0; i < TRIES * count && places.size() < count; i++) {
      Windows.Place place = Windows.place(grids, size, random);
      double[] counts = Windows.cut(grids, place, size).counts(Grid.MAX_FACIES);
      if (Arrays.stream(counts).sum() == size.cells()
          && Arrays.stream(counts).allMatch(n -> n <= MOST_OF_ONE_FACIES * size.cells())) {
        places.add(place);
      }
    }
    List<Double> found =
        Parallel.map(
            places.size(),
            i -> nearest(Windows.cut(grids, places.get(i), size), isOwn ? places.get(i) : null));
    return Distribution.of(found.stream().mapToDouble(Double::doubleValue));
  }

  private double nearest(Window patch, Windows.@Nullable Place own) {
    int best = Integer.MAX_VALUE;
    for (int g = 0; g < images.size(); g++) {
      Window image = images.get(g);
      int[] rows =
          IntStream.range(0, patch.ny() * patch.nz())
              .map(row -> image.index(0, row % patch.ny(), row / patch.ny()))
              .toArray();
      for (int z = 0; z <= image.nz() - patch.nz(); z++) {
        for (int y = 0; y <= image.ny() - patch.ny(); y++) {
          for (int x = 0; x <= image.nx() - patch.nx(); x++) {
            boolean overlaps =
                own != null
                    && own.grid() == g
                    && Math.abs(own.x() - x) < patch.nx()
                    && Math.abs(own.y() - y) < patch.ny()
                    && Math.abs(own.z() - z) < patch.nz();
            if (!overlaps) {
              best =
                  Math.min(best, differing(patch, image.cells(), image.index(x, y, z), rows, best));
            }
          }
        }
      }
    }
    return best == Integer.MAX_VALUE ? Double.NaN : (double) best / size.cells();
  }

  /** Counts the cells that differ, but stops once there are enough. */
  private static int differing(Window patch, byte[] image, int corner, int[] rows, int enough) {
    int found = 0;
    for (int row = 0; row < rows.length && found < enough; row++) {
      int inPatch = row * patch.nx();
      int inImage = corner + rows[row];
      int x = 0;
      for (; x + Long.BYTES <= patch.nx(); x += Long.BYTES) {
        long bits =
            (long) EIGHT_CELLS.get(patch.cells(), inPatch + x)
                ^ (long) EIGHT_CELLS.get(image, inImage + x);
        // The sum carries into the top bit of every byte that is not zero.
        found += Long.bitCount(((bits & LOW_BITS) + LOW_BITS) & ~LOW_BITS);
      }
      for (; x < patch.nx(); x++) {
        found += patch.cells()[inPatch + x] == image[inImage + x] ? 0 : 1;
      }
    }
    return found;
  }
}
