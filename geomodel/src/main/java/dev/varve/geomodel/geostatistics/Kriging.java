package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.arrays.Parallel;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/**
 * Conditions Gaussian fields on data in some cells: it adds to a field the simple kriging of what
 * the field misses there. Every datum counts for every cell, so there is no search neighbourhood.
 * The weights come from conjugate gradients, and one convolution spreads them over the lattice.
 */
public final class Kriging {
  private static final double TOLERANCE = 2e-4;
  private static final int MOST_ITERATIONS = 100;
  private static final double NEGLIGIBLE = 1e-5;
  // A convolution takes about as long as so many pairs of data for each of the field's cells.
  private static final int PAIRS_FOR_CELL = 25;

  private final GaussianField field;
  private final int[] cells;
  private final int[] xs;
  private final int[] ys;
  private final int[] layerStarts;
  private final int reachInLayers;
  private final boolean sumsPairs;
  private final Vecchia inverse;

  /** For data in these cells of the field's lattice, in rising order. */
  public Kriging(GaussianField field, int[] cells) {
    this.field = field;
    this.cells = cells.clone();
    CellLattice lattice = field.lattice();
    xs = IntStream.of(cells).map(cell -> cell % lattice.nx()).toArray();
    ys = IntStream.of(cells).map(cell -> cell / lattice.nx() % lattice.ny()).toArray();
    layerStarts =
        IntStream.rangeClosed(0, lattice.nz())
            .map(z -> Arrays.binarySearch(cells, z * lattice.nx() * lattice.ny()))
            .map(found -> found < 0 ? ~found : found)
            .toArray();
    reachInLayers =
        IntStream.range(0, lattice.nz())
            .filter(z -> Math.abs(field.covariance(0, 0, z)) > NEGLIGIBLE)
            .max()
            .orElse(0);
    double pairs =
        (double) cells.length
            * cells.length
            * Math.min(1, (2.0 * reachInLayers + 1) / lattice.nz());
    sumsPairs = pairs < (double) PAIRS_FOR_CELL * field.size();
    inverse = new Vecchia(field, cells);
  }

  /** Whether these are its cells. */
  public boolean isFor(int[] others) {
    return Arrays.equals(cells, others);
  }

  /** Changes a field so that it has these values in the data's cells. */
  public void condition(float[] values, double[] data) {
    if (cells.length == 0) {
      return;
    }
    double[] missed = new double[cells.length];
    Arrays.setAll(missed, i -> data[i] - values[field.place(cells[i])]);
    RealVector weights = new ArrayRealVector(cells.length);
    try {
      new ConjugateGradient(MOST_ITERATIONS, TOLERANCE, false)
          .solveInPlace(
              operator(this::covarianceTimes),
              operator(inverse::times),
              new ArrayRealVector(missed),
              weights);
    } catch (MathIllegalStateException e) {
      String message =
          "kriging did not converge, so values may jump beside the wells; give a `nugget`, or a shorter `range`";
      System.getLogger(Kriging.class.getName()).log(System.Logger.Level.WARNING, message);
    }
    float[] kriged = field.spread(cells, weights.toArray());
    for (int i = 0; i < values.length; i++) {
      values[i] += kriged[i];
    }
  }

  private double[] covarianceTimes(double[] weights) {
    double[] product = new double[cells.length];
    if (!sumsPairs) {
      float[] spread = field.spread(cells, weights);
      Arrays.setAll(product, i -> spread[field.place(cells[i])]);
      return product;
    }
    int layers = layerStarts.length - 1;
    Parallel.forEach(
        layers,
        z -> {
          for (int other = Math.max(0, z - reachInLayers);
              other < Math.min(layers, z + reachInLayers + 1);
              other++) {
            addPairs(z, other, weights, product);
          }
        });
    return product;
  }

  private void addPairs(int layer, int other, double[] weights, double[] product) {
    for (int i = layerStarts[layer]; i < layerStarts[layer + 1]; i++) {
      double sum = 0;
      for (int j = layerStarts[other]; j < layerStarts[other + 1]; j++) {
        sum += weights[j] * field.covariance(xs[i] - xs[j], ys[i] - ys[j], layer - other);
      }
      product[i] += sum;
    }
  }

  private RealLinearOperator operator(UnaryOperator<double[]> times) {
    return new RealLinearOperator() {
      @Override
      public int getRowDimension() {
        return cells.length;
      }

      @Override
      public int getColumnDimension() {
        return cells.length;
      }

      @Override
      public RealVector operate(RealVector vector) {
        return new ArrayRealVector(times.apply(vector.toArray()), false);
      }
    };
  }
}
