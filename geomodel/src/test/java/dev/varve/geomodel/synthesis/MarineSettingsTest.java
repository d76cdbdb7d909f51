package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarineSettingsTest {
  @ParameterizedTest
  @ValueSource(strings = {"shoreface", "delta", "carbonate-ramp", "turbidite"})
  void sampleDependsOnlyOnSeedAndIndexAndHasEveryFacies(String name) {
    for (GridSpec spec : List.of(GridSpec.of(48, 40), GridSpec.of(32, 32, 12))) {
      Generator generator = Generator.named(name);
      List<Grid> series =
          IntStream.range(0, 20).parallel().mapToObj(i -> generator.sample(spec, 3, i)).toList();
      assertEquals(series.get(11), Generator.named(name).sample(spec, 3, 11));
      assertNotEquals(series.get(11), generator.sample(spec, 4, 11));
      assertEquals(20, series.stream().distinct().count());
      for (Grid grid : series) {
        for (long count : grid.counts()) {
          assertTrue(count > 0);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "2,1,1", "1,7,1", "1,1,9", "3,2,2", "37,1,11", "1,29,5", "301,3,2"})
  void oddAndTinyGridsAreFilled(int nx, int ny, int nz) {
    for (DepositionalSetting setting :
        List.of(Shoreface.SETTING, Delta.SETTING, CarbonateRamp.SETTING, Turbidite.SETTING)) {
      for (int direction = 0; direction < 360; direction += 45) {
        Grid grid = new Samples(setting, nx, ny, nz).with("direction", direction).get(direction);
        long filled = 0;
        for (long count : grid.counts()) {
          filled += count;
        }
        assertEquals((long) nx * ny * nz, filled);
      }
    }
  }

  @Test
  void everyParameterChangesTheSampleBetweenItsLimits() {
    GridSpec spec = GridSpec.of(24, 24, 12);
    for (DepositionalSetting setting :
        List.of(Shoreface.SETTING, Delta.SETTING, CarbonateRamp.SETTING, Turbidite.SETTING)) {
      Generator generator = Generator.named(setting.name());
      for (Parameter parameter : setting.parameters()) {
        // The limits of a direction are whole turns apart.
        if (!parameter.equals(Parameter.DIRECTION)) {
          assertNotEquals(
              generator.with(parameter.name(), parameter.limits().low()).sample(spec, 0, 0),
              generator.with(parameter.name(), parameter.limits().high()).sample(spec, 0, 0),
              setting.name() + " " + parameter.name());
        }
      }
    }
  }

  /** The line from the proximal facies to the distal one points the way that was asked. */
  @ParameterizedTest
  @ValueSource(ints = {0, 90, 135, 210})
  void directionIsAnticlockwiseFromX(int direction) {
    assertHeading(direction, Shoreface.SETTING, "coastal plain", "offshore shale");
    assertHeading(direction, CarbonateRamp.SETTING, "tidal flat", "deep marine");
    assertHeading(direction, Delta.SETTING, "channel", "mouth bar");
    assertHeading(direction, Turbidite.SETTING, "channel", "lobe");
  }

  private static void assertHeading(
      int direction, DepositionalSetting setting, String proximal, String distal) {
    Samples samples = new Samples(setting, 32, 32, 8).with("direction", direction);
    double east = samples.centre(distal, 0) - samples.centre(proximal, 0);
    double north = samples.centre(distal, 1) - samples.centre(proximal, 1);
    double error = Math.IEEEremainder(Math.toDegrees(Math.atan2(north, east)) - direction, 360);
    assertEquals(0, error, 15, setting.name());
  }
}
