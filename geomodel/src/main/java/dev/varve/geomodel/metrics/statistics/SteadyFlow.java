package dev.varve.geomodel.metrics.statistics;

import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/**
 * Single-phase flow by the two-point flux approximation, from a pressure of 1 on one face of a grid
 * to 0 on the opposite face. The other faces are closed.
 */
final class SteadyFlow {
  private static final int MOST_ITERATIONS = 300;
  private static final double TOLERANCE = 1e-4;
  // The share of the dropped fill-in that the factorization moves to its diagonal.
  private static final double RELAXATION = 0.99;

  private final int cells;
  private final int[] strides;
  // By axis: the transmissibility from each cell to the next, or 0 at the grid's end.
  private final double[][] links;
  private final double[] inlet;
  private final double[] outlet;
  private final double[] diagonal;
  private final double[] inversePivots;
  private final double[] guess;

  /** Takes the conductance of each cell, with x fastest, along each axis. */
  SteadyFlow(int[] size, double[][] conductances, int direction) {
    cells = size[0] * size[1] * size[2];
    strides = new int[] {1, size[0], size[0] * size[1]};
    links = new double[3][cells];
    inlet = new double[cells];
    outlet = new double[cells];
    diagonal = new double[cells];
    guess = new double[cells];
    for (int axis = 0; axis < 3; axis++) {
      double[] own = conductances[axis];
      for (int cell = 0; cell < cells; cell++) {
        int at = cell / strides[axis] % size[axis];
        if (at < size[axis] - 1) {
          int next = cell + strides[axis];
          links[axis][cell] = 2 * own[cell] * own[next] / (own[cell] + own[next]);
          diagonal[cell] += links[axis][cell];
          diagonal[next] += links[axis][cell];
        }
        if (axis == direction) {
          inlet[cell] = at == 0 ? 2 * own[cell] : 0;
          outlet[cell] = at == size[axis] - 1 ? 2 * own[cell] : 0;
          diagonal[cell] += inlet[cell] + outlet[cell];
          guess[cell] = 1 - (at + 0.5) / size[axis];
        }
      }
    }
    inversePivots = factorize();
  }

  /** The rate, taken from the dissipation, whose error is the square of that of the pressures. */
  double rate() {
    double[] pressure = solve();
    double sum = 0;
    for (int cell = 0; cell < cells; cell++) {
      double own = pressure[cell];
      sum += inlet[cell] * (1 - own) * (1 - own) + outlet[cell] * own * own;
      for (int axis = 0; axis < 3; axis++) {
        double drop = links[axis][cell] == 0 ? 0 : own - pressure[cell + strides[axis]];
        sum += links[axis][cell] * drop * drop;
      }
    }
    return sum;
  }

  private double[] solve() {
    ArrayRealVector pressure = new ArrayRealVector(guess);
    Operator matrix = new Operator(cells, this::outflow);
    Operator preconditioner = new Operator(cells, this::precondition);
    try {
      new ConjugateGradient(MOST_ITERATIONS, TOLERANCE, false)
          .solveInPlace(matrix, preconditioner, new ArrayRealVector(inlet, false), pressure);
    } catch (MathIllegalStateException expected) {
      // Out of iterations. Each has lowered the dissipation, so the last gives the best bound.
    }
    return pressure.getDataRef();
  }

  private double[] outflow(double[] pressure) {
    double[] out = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      out[cell] = diagonal[cell] * pressure[cell];
    }
    for (int axis = 0; axis < 3; axis++) {
      double[] link = links[axis];
      int stride = strides[axis];
      for (int cell = 0; cell < cells - stride; cell++) {
        out[cell] -= link[cell] * pressure[cell + stride];
      }
      for (int cell = 0; cell < cells - stride; cell++) {
        out[cell + stride] -= link[cell] * pressure[cell];
      }
    }
    return out;
  }

  /** Modified incomplete Cholesky, which for this stencil changes only the diagonal. */
  private double[] factorize() {
    double[] inverses = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      double pivot = diagonal[cell];
      for (int axis = 0; axis < 3; axis++) {
        int before = cell - strides[axis];
        if (before >= 0) {
          double link = links[axis][before];
          double others = links[0][before] + links[1][before] + links[2][before] - link;
          pivot -= link * (link + RELAXATION * others) * inverses[before];
        }
      }
      inverses[cell] = 1 / pivot;
    }
    return inverses;
  }

  private double[] precondition(double[] residual) {
    double[] out = new double[cells];
    double[] x = links[0];
    double[] y = links[1];
    double[] z = links[2];
    int row = strides[1];
    int layer = strides[2];
    for (int cell = 0; cell < cells; cell++) {
      double sum = residual[cell];
      sum += cell >= layer ? z[cell - layer] * out[cell - layer] : 0;
      sum += cell >= row ? y[cell - row] * out[cell - row] : 0;
      sum += cell >= 1 ? x[cell - 1] * out[cell - 1] : 0;
      out[cell] = sum * inversePivots[cell];
    }
    for (int cell = cells - 2; cell >= 0; cell--) {
      double sum = cell + layer < cells ? z[cell] * out[cell + layer] : 0;
      sum += cell + row < cells ? y[cell] * out[cell + row] : 0;
      out[cell] += (sum + x[cell] * out[cell + 1]) * inversePivots[cell];
    }
    return out;
  }

  private record Operator(int cells, UnaryOperator<double[]> product)
      implements RealLinearOperator {
    @Override
    public int getRowDimension() {
      return cells;
    }

    @Override
    public int getColumnDimension() {
      return cells;
    }

    @Override
    public RealVector operate(RealVector vector) {
      return new ArrayRealVector(product.apply(((ArrayRealVector) vector).getDataRef()), false);
    }
  }
}
