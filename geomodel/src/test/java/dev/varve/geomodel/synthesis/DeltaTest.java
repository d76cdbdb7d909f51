package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeltaTest {
  private static final Samples MAPS =
      new Samples(Delta.SETTING, 128, 128, 1).with("direction", 270);

  private static double branches(Samples samples, int y) {
    return samples.mean(20, grid -> Samples.runsInRow(grid, Fan.CHANNEL, y, 0));
  }

  private static double width(Samples samples, int y) {
    return samples.mean(20, grid -> Samples.inRow(grid, Fan.CHANNEL, y, 0)) / branches(samples, y);
  }

  @Test
  void channelsForkAndNarrowDownstream() {
    assertEquals(1, branches(MAPS, 127));
    assertTrue(branches(MAPS, 95) > 1.5 && branches(MAPS, 60) > 1.5 * branches(MAPS, 95));
    assertTrue(width(MAPS, 60) < 0.7 * width(MAPS, 127));
  }

  @Test
  void everyChannelCellIsJoinedToTheSource() {
    // Narrow enough that no branch leaves the grid and comes back.
    for (Grid grid :
        new Samples(Delta.SETTING, 48, 48, 1).with("direction", 270).with("spread", 50).first(20)) {
      boolean[] seen = new boolean[48 * 48];
      Deque<Integer> open = new ArrayDeque<>(List.of(grid.spec().index(24, 47, 0)));
      long joined = 0;
      while (!open.isEmpty()) {
        int cell = open.pop();
        if (cell >= 0 && cell < seen.length && !seen[cell] && grid.at(cell) == Fan.CHANNEL) {
          seen[cell] = true;
          joined++;
          open.addAll(List.of(cell - 1, cell + 1, cell - 48, cell + 48));
        }
      }
      assertEquals(grid.counts()[Fan.CHANNEL], joined);
    }
  }

  @Test
  void parametersShapeTheNetwork() {
    assertEquals(12.8, width(MAPS.with("width", 0.1), 127), 1.5);
    assertTrue(branches(MAPS.with("mouths", 16), 60) > 2 * branches(MAPS.with("mouths", 3), 60));
    assertEquals(0, MAPS.with("bar-width", 0).proportion("mouth bar"));
    Samples narrow = MAPS.with("spread", 20);
    double near = narrow.with("length", 0.4).centre("mouth bar", 1);
    assertEquals(0.3, near - narrow.with("length", 0.7).centre("mouth bar", 1), 0.03);
  }

  @Test
  void channelsBuildOutOverOlderBars() {
    Samples blocks =
        new Samples(Delta.SETTING, 48, 48, 24).with("direction", 270).with("spread", 50);
    assertTrue(
        blocks.with("progradation", 0.6).centre("channel", 2)
            > blocks.with("progradation", 0).centre("channel", 2) + 0.02);
  }
}
