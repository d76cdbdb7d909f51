package dev.varve.geomodel.metrics.statistics;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Classical multidimensional scaling: coordinates for points of which only the distances are known.
 */
public final class Mds {
  private static final double NEGLIGIBLE = 1e-10;

  private final double[] meanSquares;
  private final double[][] axes;

  /** The first so many axes of the points with these distances between them. */
  public Mds(double[][] distances, int dimensions) {
    int n = distances.length;
    meanSquares =
        Arrays.stream(distances)
            .mapToDouble(row -> Arrays.stream(row).map(d -> d * d).sum() / n)
            .toArray();
    double mean = Arrays.stream(meanSquares).sum() / n;
    axes = new double[dimensions][n];
    if (mean == 0) {
      return;
    }
    // The ridge changes no eigenvector, and spares the solver a mass of eigenvalues at zero.
    double ridge = mean;
    double[][] products = new double[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] =
            (meanSquares[a] + meanSquares[b] - mean - distances[a][b] * distances[a][b]) / 2;
        products[b][a] = products[a][b];
      }
      products[a][a] += ridge;
    }
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(products));
    for (int i = 0; i < Math.min(dimensions, n); i++) {
      double variance = eigen.getEigenvalue(i) - ridge;
      if (variance > NEGLIGIBLE * n * mean) {
        axes[i] = eigen.getEigenvector(i).mapDivide(Math.sqrt(variance)).toArray();
      }
    }
  }

  /**
   * The coordinates of one of those points, or of a new one, from its distances to them all
   * (Gower).
   */
  public double[] place(double[] distances) {
    double[] place = new double[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < distances.length; i++) {
        place[axis] += axes[axis][i] * (meanSquares[i] - distances[i] * distances[i]) / 2;
      }
    }
    return place;
  }
}
