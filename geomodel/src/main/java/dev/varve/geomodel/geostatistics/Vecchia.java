package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.arrays.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * Vecchia's approximation to the inverse of the data's covariance matrix: in a random order, each
 * datum is kriged from its nearest predecessors alone. As a preconditioner it brings the exact
 * solution within about ten iterations, however many wells there are.
 */
final class Vecchia {
  private static final int NEIGHBOURS = 24;
  private static final int DATA_IN_TASK = 256;
  // Keeps a system that is singular but for rounding solvable.
  private static final double JITTER = 1e-5;

  // Row i of the inverse's sparse root: the datum itself, and then its neighbours.
  private final int[][] columns;
  private final double[][] entries;

  Vecchia(GaussianField field, int[] cells) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, cells.length).boxed().toList());
    Collections.shuffle(order, new Random(0));
    KdTree tree = new KdTree(order.stream().map(i -> field.lattice().place(cells[i])).toList());
    columns = new int[cells.length][];
    entries = new double[cells.length][];
    Parallel.forEach(
        cells.length / DATA_IN_TASK + 1,
        task -> {
          for (int i = task * DATA_IN_TASK;
              i < Math.min(cells.length, (task + 1) * DATA_IN_TASK);
              i++) {
            columns[i] =
                IntStream.concat(IntStream.of(i), IntStream.of(tree.nearestBefore(i, NEIGHBOURS)))
                    .map(order::get)
                    .toArray();
            entries[i] = row(field, IntStream.of(columns[i]).map(datum -> cells[datum]).toArray());
          }
        });
  }

  /** About the inverse covariance matrix times a vector. */
  double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < columns.length; i++) {
      double sum = 0;
      for (int j = 0; j < columns[i].length; j++) {
        sum += entries[i][j] * vector[columns[i][j]];
      }
      for (int j = 0; j < columns[i].length; j++) {
        product[columns[i][j]] += entries[i][j] * sum;
      }
    }
    return product;
  }

  // The first row of the cells' inverse covariance, over the root of its first entry.
  private static double[] row(GaussianField field, int[] cells) {
    int nx = field.lattice().nx();
    int ny = field.lattice().ny();
    double[][] matrix = new double[cells.length][cells.length];
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < i; j++) {
        int a = cells[i];
        int b = cells[j];
        matrix[i][j] =
            field.covariance(a % nx - b % nx, a / nx % ny - b / nx % ny, a / nx / ny - b / nx / ny);
        matrix[j][i] = matrix[i][j];
      }
      matrix[i][i] = 1 + JITTER;
    }
    RealVector first = new ArrayRealVector(cells.length);
    first.setEntry(0, 1);
    RealVector row =
        new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver().solve(first);
    return row.mapDivide(Math.sqrt(row.getEntry(0))).toArray();
  }
}
