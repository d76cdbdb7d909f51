package dev.varve.nn.train;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule against its textbook form, in doubles. */
class UpdateRulesTest {
  private static final Device CPU = Device.cpu();

  @Test
  void adamW() {
    Adam adam = new Adam(0.1, 0, 0, 1e-2, 0).withBetas(0.8, 0.95).withWeightDecay(0.3);
    List<Tensor> state = List.of(CPU.full(1, 20), CPU.full(0, 20), CPU.full(0, 20));
    double weight = 1;
    double mean = 0;
    double square = 0;
    for (int step = 0; step < 6; step++) {
      double gradient = Math.sin(step + 1.0);
      state = adam.update(state, CPU.full((float) gradient, 20), step, 0.5);
      mean = 0.8 * mean + 0.2 * gradient;
      square = 0.95 * square + 0.05 * gradient * gradient;
      weight -= 0.05 * 0.3 * weight;
      weight -=
          0.05
              * mean
              / (1 - Math.pow(0.8, step + 1))
              / (Math.sqrt(square / (1 - Math.pow(0.95, step + 1))) + 1e-2);
      assertEquals(weight, state.get(0).toArray()[step * 3], 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({"90, 20, 20", "12, 48, 12", "60, 24, 2"})
  void muon(int rows, int columns, int rank) {
    Tensor gradient =
        RandomStream.of(1)
            .normal(CPU, rows, rank)
            .matmul(RandomStream.of(2).normal(CPU, rank, columns));
    Tensor velocity = gradient.multiply(0.5f);
    List<Tensor> state =
        new Muon(0.1, 0.9).update(List.of(CPU.full(0, rows, columns), velocity), gradient, 0, 1);
    float[] values = gradient.toArray();
    double norm = Math.sqrt(gradient.square().sum().item());
    double[][] x = new double[rows][columns];
    for (int i = 0; i < values.length; i++) {
      x[i / columns][i % columns] = values[i] / norm;
    }
    for (int iteration = 0; iteration < 5; iteration++) {
      double[][] cubed = gramTimes(x, x);
      double[][] fifth = gramTimes(x, cubed);
      for (int i = 0; i < values.length; i++) {
        int r = i / columns;
        int c = i % columns;
        x[r][c] = 3.4445 * x[r][c] - 4.775 * cubed[r][c] + 2.0315 * fifth[r][c];
      }
    }
    float[] weights = state.get(0).toArray();
    double rate = 0.1 * Math.sqrt(Math.max(1, (double) columns / rows));
    for (int i = 0; i < values.length; i++) {
      assertEquals(-rate * x[i / columns][i % columns], weights[i], 2e-4 * rate);
    }
    assertEquals(0.55 * values[0], state.get(1).toArray()[0], 1e-5);
  }

  @Test
  void schedules() {
    Schedule trapezoid = Schedule.trapezoid(10, 0.5);
    assertEquals(0.1, trapezoid.factor(0, 100), 1e-12);
    assertEquals(1, trapezoid.factor(40, 100), 1e-12);
    assertEquals(0.5, trapezoid.factor(75, 100), 1e-12);
    assertEquals(0.5, Schedule.cosine(10).factor(50, 100), 1e-12);
    assertEquals(1, Schedule.constant().factor(99, 100));
  }

  /** {@code x xᵀ y}. */
  private static double[][] gramTimes(double[][] x, double[][] y) {
    double[][] result = new double[x.length][y[0].length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        double gram = 0;
        for (int k = 0; k < y[0].length; k++) {
          gram += x[i][k] * x[j][k];
        }
        for (int k = 0; k < y[0].length; k++) {
          result[i][k] += gram * y[j][k];
        }
      }
    }
    return result;
  }
}
