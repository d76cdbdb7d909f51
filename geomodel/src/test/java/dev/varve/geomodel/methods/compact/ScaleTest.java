package dev.varve.geomodel.methods.compact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleTest {
  // Model files do not state this level, so it must stay for the steps that they do state.
  @ParameterizedTest
  @CsvSource({"3, 0.25", "4, 0.35"})
  void onlyThreeFineStepsOrFewerEndAtALowerNoiseLevel(int steps, double last) {
    CompactSettings settings =
        new CompactSettings(0.002, List.of(), List.of(scale(2, 32), scale(1, steps)), false);
    assertEquals(
        last, Scale.all(settings, new int[] {16, 16, 16}).get(1).sigmas(steps)[steps - 1], 1e-9);
  }

  private static ScaleSettings scale(int block, int steps) {
    int[] blocks = {block, block, block};
    int[] patch = {8, 8, 8};
    int[] stem = {2, 2, 2};
    return new ScaleSettings(
        blocks, patch, stem, 1, new int[] {8}, new int[0], 1, 1, 2, steps, 1, 0, 0);
  }
}
