package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.wells.KnownCells;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The proportions of wells, without the bias of drilling where the sand is: each known cell stands
 * for the active cells of its layer that lie nearer to it than to any other.
 */
public final class Declustering {
  private final GridSpec spec;
  private final double[] xs;
  // In rising order, as known cells are.
  private final double[] ys;

  private Declustering(GridSpec spec, int[] columns) {
    this.spec = spec;
    xs = Arrays.stream(columns).mapToDouble(i -> i % spec.nx() * spec.cell().x()).toArray();
    int[] rows = Arrays.stream(columns).map(i -> i / spec.nx()).toArray();
    ys = Arrays.stream(rows).mapToDouble(y -> y * spec.cell().y()).toArray();
  }

  /** The share of each facies, over the layers that have known cells, of which there are some. */
  public static double[] proportions(KnownCells known, GridSpec spec, int facies) {
    double[] ofCells = weights(IntStream.range(0, known.size()).map(known::cell).toArray(), spec);
    double[] weights = new double[facies];
    for (int i = 0; i < ofCells.length; i++) {
      weights[known.facies(i)] += ofCells[i];
    }
    return Distribution.shares(weights);
  }

  /** How many active cells each of some cells, in rising order, stands for. */
  public static double[] weights(int[] cells, GridSpec spec) {
    int area = spec.nx() * spec.ny();
    double[] weights = new double[cells.length];
    Parallel.forEach(
        spec.nz(),
        layer -> {
          int found = Arrays.binarySearch(cells, layer * area);
          int next = found < 0 ? ~found : found;
          int[] columns =
              Arrays.stream(cells, next, cells.length)
                  .map(cell -> cell - layer * area)
                  .takeWhile(column -> column < area)
                  .toArray();
          for (int count :
              columns.length == 0 ? columns : new Declustering(spec, columns).nearestCells(layer)) {
            weights[next++] = count;
          }
        });
    return weights;
  }

  /** How many cells of a layer each known cell is the nearest to. */
  private int[] nearestCells(int layer) {
    int[] counts = new int[xs.length];
    int start = 0;
    for (int y = 0; y < spec.ny(); y++) {
      while (start < ys.length - 1 && ys[start] < y * spec.cell().y()) {
        start++;
      }
      for (int x = 0; x < spec.nx(); x++) {
        if (spec.isActive(spec.index(x, y, layer))) {
          counts[nearest(x * spec.cell().x(), y * spec.cell().y(), start)]++;
        }
      }
    }
    return counts;
  }

  /** Searches both ways from the row of {@code start}, until the rows alone lie too far. */
  private int nearest(double x, double y, int start) {
    int nearest = start;
    double least = Double.POSITIVE_INFINITY;
    for (int step = -1; step <= 1; step += 2) {
      for (int i = step < 0 ? start - 1 : start; i >= 0 && i < ys.length; i += step) {
        double alongY = (ys[i] - y) * (ys[i] - y);
        if (alongY >= least) {
          break;
        }
        double square = alongY + (xs[i] - x) * (xs[i] - x);
        if (square < least) {
          least = square;
          nearest = i;
        }
      }
    }
    return nearest;
  }
}
