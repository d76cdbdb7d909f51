package dev.varve.geomodel.frames;

import dev.varve.geomodel.arrays.Checksum;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each column of a grid, the columns of a frame that it weighs; or the same for layers. The
 * weight falls linearly from the centre. So a small cell interpolates between its neighbours in the
 * frame, and a large one takes in all that it covers.
 *
 * @param starts where each one's part of {@code places} and {@code weights} starts, and the end
 * @param places positions in the frame: a layer, or a column with x fastest
 * @param overlaps like {@code weights}, but the same throughout the cell, so that they measure
 *     volume
 * @param nx the frame's extent; that along z for layers
 * @param ny the frame's extent along y; 1 for layers
 */
@SuppressWarnings("ArrayRecordComponent") // They are large, and never change.
record Stencils(int[] starts, int[] places, float[] weights, float[] overlaps, int nx, int ny)
    implements Serializable {
  // Less is rounding, and would widen a frame whose cells are the grid's own.
  private static final double LEAST_WEIGHT = 1e-3;

  /**
   * A cell, in cells of the frame: its centre, the angle of its first axis, and its lengths along
   * and across that. One with nothing across lies in a frame of one row.
   */
  record Extent(double x, double y, double angle, double along, double across) {
    double reach() {
      return Math.hypot(halfWidth(along), halfWidth(across));
    }
  }

  /** The stencils of some cells, in a frame that is just large enough. A null has none. */
  static Stencils of(List<@Nullable Extent> cells) {
    List<Extent> all = cells.stream().filter(Objects::nonNull).toList();
    double offsetX = offset(all, Extent::x, Extent::along, Extent::across);
    double offsetY = offset(all, Extent::y, Extent::across, Extent::along);
    int[] starts = new int[cells.size() + 1];
    IntStream.Builder xs = IntStream.builder();
    IntStream.Builder ys = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    DoubleStream.Builder overlaps = DoubleStream.builder();
    for (int i = 0; i < cells.size(); i++) {
      starts[i + 1] = starts[i];
      Extent cell = cells.get(i);
      if (cell == null) {
        continue;
      }
      double cos = StrictMath.cos(cell.angle());
      double sin = StrictMath.sin(cell.angle());
      double centreX = cell.x() - offsetX;
      double centreY = cell.y() - offsetY;
      for (int y = (int) Math.ceil(centreY - cell.reach()); y < centreY + cell.reach(); y++) {
        if (cell.across() == 0 && y != 0) {
          continue;
        }
        for (int x = (int) Math.ceil(centreX - cell.reach()); x < centreX + cell.reach(); x++) {
          double along = inside((x - centreX) * cos + (y - centreY) * sin, cell.along());
          double across = inside((y - centreY) * cos - (x - centreX) * sin, cell.across());
          double weight = along / halfWidth(cell.along()) * across / halfWidth(cell.across());
          if (weight > LEAST_WEIGHT) {
            xs.add(x);
            ys.add(y);
            weights.add(weight);
            overlaps.add(Math.min(1, along) * Math.min(1, across));
            starts[i + 1]++;
          }
        }
      }
    }
    return packed(
        starts, xs.build().toArray(), ys.build().toArray(), floats(weights), floats(overlaps));
  }

  /** The number of cells. */
  int size() {
    return starts.length - 1;
  }

  /** Where in {@code places} a cell has its greatest weight. */
  int centre(int cell) {
    int best = starts[cell];
    for (int i = best; i < starts[cell + 1]; i++) {
      best = weights[i] > weights[best] ? i : best;
    }
    return best;
  }

  /** For each place of the frame, the cell that weighs it most, or else one that is near. */
  int[] nearestCells() {
    int[] nearest = new int[nx * ny];
    float[] greatest = new float[nearest.length];
    Arrays.fill(nearest, -1);
    for (int cell = 0; cell < size(); cell++) {
      for (int i = starts[cell]; i < starts[cell + 1]; i++) {
        if (weights[i] > greatest[places[i]]) {
          greatest[places[i]] = weights[i];
          nearest[places[i]] = cell;
        }
      }
    }
    Deque<Integer> edge = new ArrayDeque<>();
    IntStream.range(0, nearest.length).filter(place -> nearest[place] >= 0).forEach(edge::add);
    while (!edge.isEmpty()) {
      int place = edge.remove();
      int left = place % nx > 0 ? place - 1 : place;
      int right = place % nx < nx - 1 ? place + 1 : place;
      for (int next : new int[] {left, right, place - nx, place + nx}) {
        if (next >= 0 && next < nearest.length && nearest[next] < 0) {
          nearest[next] = nearest[place];
          edge.add(next);
        }
      }
    }
    return nearest;
  }

  void addTo(Checksum sum) {
    sum.add(nx, ny).add(starts).add(places).add(weights);
  }

  private static Stencils packed(
      int[] starts, int[] xs, int[] ys, float[] weights, float[] overlaps) {
    IntSummaryStatistics x = IntStream.of(xs).summaryStatistics();
    IntSummaryStatistics y = IntStream.of(ys).summaryStatistics();
    int nx = x.getMax() - x.getMin() + 1;
    int[] places = new int[xs.length];

    for (int i = 0; i < places.length; i++) {
      places[i] = (ys[i] - y.getMin()) * nx + xs[i] - x.getMin();
    }
    return new Stencils(starts, places, weights, overlaps, nx, y.getMax() - y.getMin() + 1);
  }

  private static float[] floats(DoubleStream.Builder values) {
    double[] all = values.build().toArray();
    float[] floats = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      floats[i] = (float) all[i];
    }
    return floats;
  }

  // Where the lattices are parallel, no centre should lie half way between two of the frame's, as
  // that makes ties: a large cell is centred on one, and small cells share its edges.
  private static double offset(
      List<Extent> cells,
      ToDoubleFunction<Extent> position,
      ToDoubleFunction<Extent> ifParallel,
      ToDoubleFunction<Extent> ifTurned) {
    Extent first = cells.stream().min(Comparator.comparingDouble(position)).orElseThrow();
    boolean isParallel = Math.abs(StrictMath.sin(first.angle())) < Math.sqrt(0.5);
    double length = (isParallel ? ifParallel : ifTurned).applyAsDouble(first);
    return position.applyAsDouble(first) + (length == 0 ? 0 : (1 - Math.min(1, length)) / 2);
  }

  /** How far a place lies inside the edge of a stencil. */
  private static double inside(double distance, double length) {
    return Math.max(0, halfWidth(length) - Math.abs(distance));
  }

  private static double halfWidth(double length) {
    return (Math.max(1, length) + 1) / 2;
  }
}
