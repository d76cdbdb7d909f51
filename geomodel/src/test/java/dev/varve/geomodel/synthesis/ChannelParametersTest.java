package dev.varve.geomodel.synthesis;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.synthesis.Measures.samples;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelParametersTest {
  private static final int SAND = 1;
  private static final Generator CHANNELS = Generator.named("channels");
  private static final GridSpec MAP = GridSpec.of(200, 200);

  // Sparse channels seldom cross, so their outlines can be measured.
  private static final Generator SPARSE = CHANNELS.with("proportion", 0.06);

  @ParameterizedTest
  @ValueSource(doubles = {-60, 0, 25, 80})
  void directionIsAnticlockwiseFromX(double direction) {
    List<Grid> maps = samples(CHANNELS.with("direction", direction), MAP, 4);
    assertEquals(direction, Measures.direction(maps, SAND, 8), 4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 7, 12})
  void widthIsAsAsked(double width) {
    List<Grid> maps = samples(SPARSE.with("width", width), MAP, 30);
    assertEquals(width, Measures.width(maps, SAND), 0.05 * width);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.25, 1.6, 2})
  void sinuosityIsAsAsked(double sinuosity) {
    // Channels lie so far apart that each map holds one channel at most, and some hold all of one.
    Generator one = CHANNELS.with("proportion", 0.01).with("width", 4).with("sinuosity", sinuosity);
    GridSpec spec = GridSpec.of(500, 170);
    List<Grid> whole = samples(one, spec, 80).stream().filter(map -> holdsWhole(map)).toList();
    assertTrue(whole.size() >= 3, whole.size() + " channels");
    double length = Measures.outline(whole, SAND) * spec.cells() / 2;
    assertEquals(sinuosity, length / spec.nx(), 0.05 * sinuosity);
  }

  private static boolean holdsWhole(Grid map) {
    int last = map.spec().ny() - 1;
    return map.counts()[SAND] > 0
        && IntStream.range(0, map.spec().nx())
            .allMatch(x -> map.code(x, 0, 0) != SAND && map.code(x, last, 0) != SAND);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 3, 2, 1",
    "0.4, 3, 1.25, 1",
    "0.6, 7, 1, 1",
    "0.3, 14, 2, 1",
    "0.8, 7, 1.5, 1",
    "0.15, 7, 1.6, 10",
    "0.6, 7, 1.25, 10"
  })
  void proportionIsAsAsked(double proportion, double width, double sinuosity, int nz) {
    Generator generator =
        CHANNELS.with("proportion", proportion).with("width", width).with("sinuosity", sinuosity);
    List<Grid> grids = samples(generator, GridSpec.of(50, 300, nz), 30);
    assertEquals(proportion, Measures.share(grids, SAND), 0.02);
  }

  @Test
  void drawnValuesFillTheRangeAndAreTheOnesUsed() {
    GridSpec spec = GridSpec.of(40, 40);
    Generator ranged = CHANNELS.with("width", 4, 9).with("direction", -30, 30);
    DoubleSummaryStatistics widths =
        IntStream.range(0, 500)
            .mapToDouble(i -> ranged.values(spec, 1, i).get("width"))
            .summaryStatistics();
    assertTrue(widths.getMin() >= 4 && widths.getMin() < 4.1, widths.toString());
    assertTrue(widths.getMax() <= 9 && widths.getMax() > 8.9, widths.toString());
    Generator fixed = CHANNELS;
    for (Map.Entry<String, Double> value : ranged.values(spec, 1, 5).entrySet()) {
      fixed = fixed.with(value.getKey(), value.getValue());
    }
    assertEquals(ranged.sample(spec, 1, 5), fixed.sample(spec, 1, 5));
    assertEquals(7, CHANNELS.values(spec, 1, 5).get("width"));
  }

  @Test
  void badValuesAreRefused() {
    assertRefused(() -> CHANNELS.with("widht", 3), "widht", "width, bank-width");
    assertRefused(() -> CHANNELS.with("width", 0), "width=0", "1..500 cells");
    assertRefused(() -> CHANNELS.with("proportion", 0.2, 30), "0.2..30", "0.01..0.8");
    assertRefused(() -> CHANNELS.with("width", 9, 4), "backwards");
    assertRefused(() -> CHANNELS.with("width", Double.NaN), "finite");
  }

  @ParameterizedTest
  @ValueSource(strings = {"channels", "point-bars"})
  void everyLimitCanBeSampled(String name) {
    DepositionalSetting setting = name.equals("channels") ? Channels.SETTING : PointBars.SETTING;
    for (Parameter parameter : setting.parameters()) {
      for (double end : List.of(parameter.limits().low(), parameter.limits().high())) {
        for (GridSpec spec : List.of(GridSpec.of(9, 7), GridSpec.of(5, 1, 4))) {
          Grid grid = Generator.named(name).with(parameter.name(), end).sample(spec, 0, 0);
          assertEquals(spec, grid.spec());
        }
      }
    }
  }
}
