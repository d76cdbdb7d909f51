package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CarbonateRampTest {
  private static final Samples BLOCKS =
      new Samples(CarbonateRamp.SETTING, 100, 12, 21).with("direction", 0);
  private static final List<Integer> SHORE_TO_DEEP =
      Stream.of("tidal flat", "lagoon", "shoal", "shallow marine", "deep marine")
          .map(BLOCKS::code)
          .toList();

  private static double shore(Samples samples, int z) {
    return samples.mean(40, grid -> Samples.inRow(grid, SHORE_TO_DEEP.get(0), 6, z)) / 100;
  }

  @Test
  void everyRowCrossesTheBeltsInOrder() {
    for (Grid grid : BLOCKS.first(10)) {
      for (int cell = 0; cell < grid.spec().cells(); cell++) {
        if (cell % 100 > 0) {
          int step =
              SHORE_TO_DEEP.indexOf(grid.at(cell)) - SHORE_TO_DEEP.indexOf(grid.at(cell - 1));
          assertTrue(step == 0 || step == 1);
        }
      }
    }
  }

  @Test
  void beltsBuildOutAndSteepenUpwards() {
    Samples ramp = BLOCKS.with("shoreline", 0.4).with("progradation", 0.4).with("cycles", 0);
    assertEquals(0.4, shore(ramp, 10), 0.02);
    assertEquals(0.4 * 20 / 21, shore(ramp, 20) - shore(ramp, 0), 0.03);
    assertTrue(shore(ramp, 10) - shore(ramp, 0) > 1.5 * (shore(ramp, 20) - shore(ramp, 10)));
  }

  @Test
  void beltsAreAsWideAsAsked() {
    Samples map = new Samples(CarbonateRamp.SETTING, 100, 100, 1).with("direction", 0);
    assertEquals(0.3, map.with("lagoon-width", 0.3).proportion("lagoon"), 0.02);
    assertEquals(0.05, map.with("shoal-width", 0.05).proportion("shoal"), 0.01);
    assertEquals(0.1, map.with("shallow-width", 0.1).proportion("shallow marine"), 0.01);
  }
}
