package dev.varve.geomodel.geostatistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Point;
import dev.varve.tensor.RandomStream;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditioned fields against simple kriging's closed form, which shares no code with them. */
class KrigingTest {
  private static final int NX = 14;
  private static final int NY = 11;
  private static final int NZ = 3;
  private static final CellLattice LATTICE =
      new CellLattice(NX, NY, NZ, new Point(10, 0, 0), new Point(0, 15, 0), 2);
  private static final int[] CELLS = {3, 40, 41, 100, 194, 230, 348, 460};
  private static final double[] DATA = {1.5, -0.7, -0.5, 0.3, -2, 0.9, -1.1, 2};

  @ParameterizedTest
  @CsvSource({"EXPONENTIAL, 0", "SPHERICAL, 0.2", "GAUSSIAN, 0.05"})
  void theMeanAndTheVarianceAtEveryCellAreSimpleKrigings(Variogram.Shape shape, double nugget) {
    int count = 3000;
    GaussianField field =
        new GaussianField(LATTICE, new Variogram(shape, new Point(90, 45, 5), 30, nugget));
    Kriging kriging = new Kriging(field, CELLS);
    double[] sums = new double[LATTICE.cells()];
    double[] squares = new double[LATTICE.cells()];
    for (int i = 0; i < count; i++) {
      float[] values = field.simulate(RandomStream.of(1).split(i));
      kriging.condition(values, DATA);
      for (int cell = 0; cell < sums.length; cell++) {
        sums[cell] += values[field.place(cell)];
        squares[cell] += Math.pow(values[field.place(cell)], 2);
      }
    }
    IntFunction<double[]> withData =
        cell ->
            IntStream.of(CELLS)
                .mapToDouble(datum -> covariance(shape, nugget, cell, datum))
                .toArray();
    DecompositionSolver solver =
        new LUDecomposition(
                new Array2DRowRealMatrix(
                    IntStream.of(CELLS).mapToObj(withData).toArray(double[][]::new)))
            .getSolver();
    for (int cell = 0; cell < sums.length; cell++) {
      RealVector covariances = new ArrayRealVector(withData.apply(cell));
      RealVector weights = solver.solve(covariances);
      double variance = Math.max(0, 1 - weights.dotProduct(covariances));
      double mean = sums[cell] / count;
      // Four and a half standard errors, which chance exceeds in one cell of 150,000.
      assertEquals(
          weights.dotProduct(new ArrayRealVector(DATA)),
          mean,
          4.5 * Math.sqrt(variance / count) + 1e-3,
          "cell " + cell);
      assertEquals(
          variance,
          squares[cell] / count - mean * mean,
          4.5 * variance * Math.sqrt(2.0 / count) + 1e-3,
          "cell " + cell);
    }
  }

  @ParameterizedTest
  @CsvSource({"EXPONENTIAL, 40", "SPHERICAL, 3", "GAUSSIAN, 40", "GAUSSIAN, 3"})
  void fewOrManyDataAreReached(Variogram.Shape shape, int everyNth) {
    CellLattice lattice = new CellLattice(40, 40, 12, new Point(1, 0, 0), new Point(0, 1, 0), 1);
    GaussianField field =
        new GaussianField(lattice, new Variogram(shape, new Point(15, 10, 4), 70, 0));
    int[] cells =
        IntStream.range(0, lattice.cells())
            .filter(cell -> cell % 1600 * 7919 % 1601 % everyNth == 0)
            .toArray();
    float[] truth = field.simulate(RandomStream.of(1));
    double[] data = IntStream.of(cells).mapToDouble(cell -> truth[field.place(cell)]).toArray();
    float[] values = field.simulate(RandomStream.of(2));
    new Kriging(field, cells).condition(values, data);
    assertArrayEquals(
        data, IntStream.of(cells).mapToDouble(cell -> values[field.place(cell)]).toArray(), 0.02);
  }

  @Test
  void normalScoresFollowTheWeightsAndUndoThemselves() {
    NormalScores scores = NormalScores.of(new double[] {7, 1, 3}, new double[] {1, 1, 2});
    // The middles of the three samples' shares are 1/8, 1/2 and 7/8.
    assertEquals(-1.1503, scores.score(1), 1e-4);
    assertEquals(0, scores.score(3), 1e-9);
    assertEquals(5, scores.value(scores.score(5)), 1e-9);
    assertEquals(7, scores.value(4));
  }

  @Test
  void lognormalValuesNeedTheScoresCorrelationOfTheClosedForm() {
    double[] samples =
        new Random(1)
            .doubles(20_000)
            .map(u -> Math.exp(0.6 * Math.sqrt(2) * Erf.erfInv(2 * u - 1)))
            .toArray();
    NormalScores lognormal =
        NormalScores.of(samples, DoubleStream.of(samples).map(x -> 1).toArray());
    double expected = Math.log1p(0.5 * Math.expm1(0.36)) / 0.36;
    assertEquals(expected, ScoreCorrelation.of(lognormal, lognormal, 0.5, 0.999), 0.01);
  }

  private static double covariance(Variogram.Shape shape, double nugget, int a, int b) {
    double east = 10 * (a % NX - b % NX);
    double north = 15 * (a / NX % NY - b / NX % NY);
    double up = 2 * (a / NX / NY - b / NX / NY);
    double along = (east * Math.sqrt(0.75) + north / 2) / 90;
    double across = (north * Math.sqrt(0.75) - east / 2) / 45;
    double h = Math.sqrt(along * along + across * across + up * up / 25);
    double correlation =
        switch (shape) {
          case EXPONENTIAL -> Math.exp(-3 * h);
          case SPHERICAL -> h < 1 ? 1 - 1.5 * h + 0.5 * Math.pow(h, 3) : 0;
          case GAUSSIAN -> Math.exp(-3 * h * h);
        };
    return a == b ? 1 : (1 - nugget) * correlation;
  }
}
