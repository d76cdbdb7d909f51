package dev.varve.geomodel.methods.compact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  private static final double[] WANTED = {0.5, 0.4, 0.1};

  @ParameterizedTest
  @ValueSource(doubles = {1, 4, 12})
  void findsTheProportionsHoweverStronglyTheSamplerResponds(double response) {
    double[] drifted = {0.57, 0.38, 0.05};
    Function<float[], double[]> simulated =
        biases -> {
          double[] odds = new double[3];
          Arrays.setAll(odds, i -> drifted[i] * Math.exp(response * biases[i]));
          return Arrays.stream(odds).map(one -> one / Arrays.stream(odds).sum()).toArray();
        };
    assertArrayEquals(WANTED, simulated.apply(Calibration.find(WANTED, 0.001, simulated)), 0.005);
  }
}
