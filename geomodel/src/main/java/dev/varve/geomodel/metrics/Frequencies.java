package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.statistics.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How often each facies occurs at each cell of some grids of one size, and what follows from it.
 */
final class Frequencies {
  private final float[][] shares;
  private final int[] totals;

  /** Cells are numbered as in {@code spec}, whichever way each grid counts its layers. */
  Frequencies(List<GridView> grids, GridSpec spec, int facies) {
    this(counts(grids, spec, facies));
  }

  /** From the count of each facies at each cell. */
  Frequencies(int[][] counts) {
    totals = new int[counts[0].length];
    for (int[] ofFacies : counts) {
      Arrays.setAll(totals, i -> totals[i] + ofFacies[i]);
    }
    shares = new float[counts.length][totals.length];
    for (int k = 0; k < counts.length; k++) {
      for (int i = 0; i < totals.length; i++) {
        shares[k][i] = (float) counts[k][i] / totals[i];
      }
    }
  }

  private static int[][] counts(List<GridView> grids, GridSpec spec, int facies) {
    int[][] counts = new int[facies][spec.cells()];
    GridSpec inDepth = GridSpec.of(spec.nx(), spec.ny(), spec.nz()).withDepth(true);
    for (GridView grid : grids) {
      boolean flips = grid.spec().isDepth() != spec.isDepth();
      for (int i = 0; i < spec.cells(); i++) {
        int at = grid.at(flips ? LayerOrder.cell(inDepth, i) : i);
        if (at >= 0) {
          counts[at][i]++;
        }
      }
    }
    return counts;
  }

  /** A number for one facies at one cell. */
  interface Term {
    double at(int facies, int cell);
  }

  double share(int facies, int cell) {
    return shares[facies][cell];
  }

  float[] frequency(int facies) {
    return shares[facies];
  }

  /** The sum of the variances of the facies' indicators. */
  float[] variance() {
    return sum((k, i) -> share(k, i) * (1 - share(k, i)));
  }

  float[] entropy() {
    return sum((k, i) -> Distribution.entropy(share(k, i)));
  }

  float[] jensenShannon(Term other) {
    return sum((k, i) -> Distribution.jensenShannon(share(k, i), other.at(k, i)));
  }

  /** The share of cells that differ between two of the grids, averaged over all pairs. */
  double diversity() {
    return mean(sum((k, i) -> share(k, i) * (1 - share(k, i)) * totals[i] / (totals[i] - 1)));
  }

  double meanDifference(Frequencies other) {
    return mean(sum((k, i) -> Math.abs(share(k, i) - other.share(k, i)))) / shares.length;
  }

  /** The mean over the cells with data. */
  static double mean(float[] map) {
    return IntStream.range(0, map.length)
        .mapToDouble(i -> map[i])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private float[] sum(Term term) {
    float[] map = new float[totals.length];
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < map.length; i++) {
        map[i] += (float) term.at(k, i);
      }
    }
    return map;
  }
}
