package dev.varve.geomodel.geostatistics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalScoresTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 300, 500})
  void theSamplesScoresAverageZeroHoweverManyAreTied(int zeros) {
    double[] samples = IntStream.range(0, 999).mapToDouble(i -> i < zeros ? 0 : i).toArray();
    NormalScores scores = NormalScores.of(samples, DoubleStream.of(samples).map(x -> 1).toArray());
    assertEquals(0, DoubleStream.of(samples).map(scores::score).average().orElseThrow(), 0.005);
    DoubleStream.of(samples).forEach(x -> assertEquals(x, scores.value(scores.score(x)), 1e-9));
  }
}
