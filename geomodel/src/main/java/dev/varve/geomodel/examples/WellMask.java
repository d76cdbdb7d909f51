package dev.varve.geomodel.examples;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import java.util.Arrays;
import java.util.Random;

/** Marks which cells of one training patch are known: random wells, and whole blocks. */
public final class WellMask {
  // Sideways cells for each layer.
  private static final double MOST_DRIFT = 2;

  private final int[] shape;
  private final boolean layered;
  private final Random random;
  private final boolean[] known;

  /** A patch of which nothing is known yet. */
  public WellMask(Axes axes, int[] shape, Random random) {
    this.shape = shape;
    this.layered = axes.hasLayers();
    this.random = random;
    known = new boolean[Axes.cells(shape)];
  }

  /** The places where a well can stand: columns, or in a map, cells. */
  public int places() {
    return known.length / (layered ? shape[0] : 1);
  }

  /** Adds vertical wells, on at most half of the places. Call it before anything else. */
  public WellMask columns(int count) {
    int places = places();
    for (int placed = 0; placed < Math.min(count, places / 2); ) {
      int place = random.nextInt(places);
      if (!known[place]) {
        for (int cell = place; cell < known.length; cell += places) {
          known[cell] = true;
        }
        placed++;
      }
    }
    return this;
  }

  /** Adds straight slanting wells; in a map, their traces. */
  public WellMask deviated(int count) {
    for (int well = 0; well < count; well++) {
      fan(1);
    }
    return this;
  }

  /** Adds slanting wells that start from one random cell of the top layer, or of a map. */
  public WellMask fan(int wells) {
    double[] start = Arrays.stream(shape).mapToDouble(n -> random.nextInt(n) + 0.5).toArray();
    if (layered) {
      start[0] = shape[0] - 0.5;
    }
    for (int well = 0; well < wells; well++) {
      double[] step = new double[shape.length];
      Arrays.setAll(
          step, axis -> layered && axis == 0 ? -1 : MOST_DRIFT * (2 * random.nextDouble() - 1));
      trace(start.clone(), step);
    }
    return this;
  }

  /** Adds a box, which often reaches the patch's edges, as an outcrop or a neighbour's would. */
  public WellMask block() {
    int[] corner = new int[shape.length];
    int[] size = shape.clone();
    int cut = random.nextInt(shape.length);
    for (int axis = 0; axis < shape.length; axis++) {
      if (axis == cut || random.nextInt(3) == 0) {
        size[axis] = 1 + random.nextInt(Math.max(1, shape[axis] / 2));
        int room = shape[axis] - size[axis];
        corner[axis] = Math.max(0, Math.min(room, random.nextInt(3 * room + 1) - room));
      }
    }
    Boxes.forRows(
        shape,
        corner,
        size,
        (from, to, length) -> Arrays.fill(known, (int) from, (int) from + length, true));
    return this;
  }

  /** Whether each cell is known. */
  public boolean[] known() {
    return known.clone();
  }

  private void trace(double[] at, double[] step) {
    double longest = Math.max(1e-9, Arrays.stream(step).map(Math::abs).max().orElseThrow());
    int[] cell = new int[at.length];
    for (int i = Arrays.stream(shape).sum(); i > 0; i--) {
      for (int axis = 0; axis < at.length; axis++) {
        if (at[axis] < 0 || at[axis] >= shape[axis]) {
          return;
        }
        cell[axis] = (int) at[axis];
        at[axis] += step[axis] / longest;
      }
      known[Boxes.index(shape, cell)] = true;
    }
  }
}
