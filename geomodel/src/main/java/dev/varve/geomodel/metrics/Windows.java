package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts windows of one size from realizations and references, which so have the same edge effects.
 */
final class Windows {
  private static final int MOST_WINDOWS = 2048;
  private static final int MOST_CELLS_IN_ALL = 1 << 24;
  private static final int MOST_CELLS_IN_ONE = 1 << 18;
  private static final int SLAB_SIDE = 256;
  private static final int SLAB_LAYERS = 32;
  private static final int TRIES = 100;

  /** Where a window lies: in which grid, and its lowest corner. */
  record Place(int grid, int x, int y, int z) {}

  private Windows() {}

  /** The largest size that fits every grid, is quick to measure, and leaves the reference room. */
  static GridSpec choose(GridSpec grid, List<GridView> references, @Nullable GridSpec wanted) {
    int[] size = extents(grid);
    int[] room = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    double referenceCells = 0;
    for (GridView reference : references) {
      room = Boxes.least(room, extents(reference.spec()));
      referenceCells += reference.spec().cells();
    }
    int axes = Math.min(longAxes(size), longAxes(room));
    size = Boxes.least(size, room);
    if (longAxes(size) < axes) {
      throw new InputException(
          "realizations of %s and a reference of %s lie in different planes"
              .formatted(grid, references.get(0).spec()),
          "give maps with maps and sections with sections, or check the axes");
    }
    GridSpec largest = GridSpec.of(size[0], size[1], size[2]);
    if (wanted != null) {
      if (wanted.nx() > size[0] || wanted.ny() > size[1] || wanted.nz() > size[2]) {
        throw new InputException(
            "a window of " + wanted + " does not fit every grid", "give at most " + largest);
      }
      return wanted;
    }
    // Windows that nearly fill the reference are all alike, and say nothing of its variability.
    if (!references.isEmpty() && referenceCells < 4.0 * largest.cells()) {
      size[0] = Math.min(size[0], (room[0] + 1) / 2);
      size[1] = Math.min(size[1], (room[1] + 1) / 2);
    }
    int[] quick = Window.halved(size, MOST_CELLS_IN_ONE);
    return GridSpec.of(quick[0], quick[1], quick[2]);
  }

  /**
   * The size at which to measure continuity. The usual windows of a block are so short that blobs
   * cross them, so these are slabs as long and wide as all grids allow.
   */
  static GridSpec forContinuity(GridSpec usual, GridSpec grid, List<GridView> references) {
    int[] size = extents(usual);
    if (longAxes(size) == 3) {
      size = new int[] {grid.nx(), grid.ny(), Math.min(SLAB_LAYERS, usual.nz())};
      for (GridView reference : references) {
        size[0] = Math.min(size[0], reference.spec().nx());
        size[1] = Math.min(size[1], reference.spec().ny());
      }
    }
    return GridSpec.of(Math.min(SLAB_SIDE, size[0]), Math.min(SLAB_SIDE, size[1]), size[2]);
  }

  /** The most windows of a size that one sample takes. */
  static int limit(GridSpec size) {
    return Math.max(8, Math.min(MOST_WINDOWS, MOST_CELLS_IN_ALL / size.cells()));
  }

  static boolean sameSize(GridSpec a, GridSpec b) {
    return Arrays.equals(extents(a), extents(b));
  }

  /** Whole grids, spread evenly over the list. */
  static List<Window> spread(List<GridView> grids, GridSpec size, int count) {
    return Parallel.map(
        count, i -> grids.get((int) ((long) i * grids.size() / count)).cut(0, 0, 0, size));
  }

  static List<Window> draw(List<GridView> grids, GridSpec size, int count, Random random) {
    List<Place> places = Stream.generate(() -> place(grids, size, random)).limit(count).toList();
    return Parallel.map(count, i -> cut(grids, places.get(i), size));
  }

  /** Like {@link #draw}, but even over the grids and their layers, since these are few. */
  static List<Window> drawEvenly(List<GridView> grids, GridSpec size, int count, Random random) {
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int which = grids.size() < count ? i % grids.size() : i * grids.size() / count;
      Place any = place(List.of(grids.get(which)), size, random);
      int levels = grids.get(which).spec().nz() - size.nz() + 1;
      places.add(new Place(which, any.x(), any.y(), (2 * i + 1) * levels / (2 * count)));
    }
    return Parallel.map(count, i -> cut(grids, places.get(i), size));
  }

  static Window cut(List<GridView> grids, Place place, GridSpec size) {
    return grids.get(place.grid()).cut(place.x(), place.y(), place.z(), size);
  }

  /** A random place, with data at its centre if that can be found. */
  static Place place(List<GridView> grids, GridSpec size, Random random) {
    for (int tries = 1; ; tries++) {
      int which = random.nextInt(grids.size());
      GridSpec spec = grids.get(which).spec();
      int x = random.nextInt(spec.nx() - size.nx() + 1);
      int y = random.nextInt(spec.ny() - size.ny() + 1);
      int z = random.nextInt(spec.nz() - size.nz() + 1);
      if (tries == TRIES
          || grids.get(which).at(x + size.nx() / 2, y + size.ny() / 2, z + size.nz() / 2) >= 0) {
        return new Place(which, x, y, z);
      }
    }
  }

  private static int[] extents(GridSpec spec) {
    return new int[] {spec.nx(), spec.ny(), spec.nz()};
  }

  private static int longAxes(int[] extents) {
    return (int) Arrays.stream(extents).filter(extent -> extent > 1).count();
  }
}
