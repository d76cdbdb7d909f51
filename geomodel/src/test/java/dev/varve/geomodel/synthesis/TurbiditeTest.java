package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TurbiditeTest {
  private static final Samples BLOCKS =
      new Samples(Turbidite.SETTING, 64, 64, 16).with("direction", 270);

  /** The mean thickness of channel in the wells that find any. */
  private static double stacking(Grid grid) {
    GridSpec spec = grid.spec();
    int area = spec.nx() * spec.ny();
    long wells =
        IntStream.range(0, area)
            .filter(
                column ->
                    IntStream.range(0, spec.nz())
                        .anyMatch(z -> grid.at(column + z * area) == Fan.CHANNEL))
            .count();
    return grid.counts()[Fan.CHANNEL] / (double) wells;
  }

  @ParameterizedTest
  @CsvSource({"64, 16, 60", "160, 32, 16"})
  void channelsStackLessFromScenarioToScenario(int side, int layers, int count) {
    Samples samples = new Samples(Turbidite.SETTING, side, side, layers).with("direction", 270);
    double before = Double.POSITIVE_INFINITY;
    for (int scenario = 1; scenario <= 5; scenario++) {
      double stacking = samples.with("scenario", scenario).mean(count, TurbiditeTest::stacking);
      assertTrue(stacking < before, scenario + ": " + stacking + " after " + before);
      before = stacking;
    }
  }

  @Test
  void mapIsCoveredMoreAsConfinementFalls() {
    Samples maps = new Samples(Turbidite.SETTING, 128, 128, 1).with("direction", 270);
    double strong = maps.with("scenario", 1).proportion("channel");
    double valley = maps.with("scenario", 3).proportion("channel");
    assertTrue(strong < valley && valley < maps.with("scenario", 5).proportion("channel"));
  }

  /** Otherwise proportions alone would give the scenario away. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void proportionsAreMetInEveryScenario(int scenario) {
    for (double channel : new double[] {0.03, 0.12}) {
      Samples samples =
          BLOCKS
              .with("scenario", scenario)
              .with("proportion", channel)
              .with("lobe-proportion", 0.2);
      assertEquals(channel, samples.proportion("channel"), 0.003);
      assertEquals(0.2, samples.proportion("lobe"), 0.003);
    }
  }

  @Test
  void lobesLieBeyondChannels() {
    assertTrue(BLOCKS.centre("lobe", 1) < BLOCKS.centre("channel", 1) - 0.1);
  }

  @Test
  void channelIsAsWideAsAskedOnThePapersGrid() {
    Samples lone =
        new Samples(Turbidite.SETTING, 400, 400, 1)
            .with("direction", 270)
            .with("width", 12)
            .with("proportion", 0.02);
    assertEquals(12, lone.mean(20, grid -> Samples.inRow(grid, Fan.CHANNEL, 300, 0)), 1.5);
  }
}
