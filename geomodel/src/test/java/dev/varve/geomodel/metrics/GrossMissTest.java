package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.wells.Wells;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The image's windows differ so much that chance alone would excuse almost anything. */
class GrossMissTest {
  private static final List<Facies> TWO = List.of(Facies.of(0), Facies.of(1));
  // A sixth is sand: channels 8 cells wide that run through, and between them some that do not.
  private static final Grid IMAGE =
      map(24, 600, (x, y) -> y % 48 < 8 && (y / 48 % 4 != 3 || x != 12));

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void halfTheSandAndNoneCrossingIsPoor(int count) {
    Map<String, Verdict> found = verdicts(map(24, 24, (x, y) -> x < 8 && y < 6), count);
    for (String name : List.of("proportion", "crossing_x", "permeability_x")) {
      assertEquals(Verdict.POOR, found.get(name), name);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aModestMissIsStillLeftToChance(int count) {
    Map<String, Verdict> found = verdicts(map(24, 24, (x, y) -> y < 5), count);
    assertEquals(Verdict.GOOD, found.get("proportion"));
  }

  private static Map<String, Verdict> verdicts(Grid realization, int count) {
    EvaluationInputs inputs =
        EvaluationInputs.of(
            Collections.nCopies(count, realization),
            List.of(IMAGE),
            Wells.none(),
            null,
            EvaluationInputs.NO_HINTS);
    return Evaluator.evaluate(inputs).figures().stream()
        .collect(Collectors.toMap(Figure::name, Figure::verdict));
  }

  private static Grid map(int nx, int ny, BiPredicate<Integer, Integer> isSand) {
    byte[] cells = new byte[nx * ny];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (isSand.test(i % nx, i / nx) ? 1 : 0);
    }
    return Grid.of(GridSpec.of(nx, ny), TWO, cells);
  }
}
