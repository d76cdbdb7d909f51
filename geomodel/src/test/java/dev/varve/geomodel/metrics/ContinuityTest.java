package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.statistics.DeadEnds;
import dev.varve.geomodel.metrics.statistics.EffectivePermeability;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContinuityTest {
  private static final Sand SAND = new Sand(List.of(1), "");

  private interface Pattern {
    int at(int x, int y, int z);
  }

  // The last is upscaled, in boxes of unequal sizes.
  @ParameterizedTest
  @CsvSource({"9, 12, 1, 1", "12, 1, 7, 0", "5, 6, 12, 2", "132, 45, 31, 0"})
  void layersHaveTheArithmeticMeanAlongThemAndTheHarmonicAcross(
      int nx, int ny, int nz, int normal) {
    Window layers = window(nx, ny, nz, (x, y, z) -> new int[] {x, y, z}[normal] % 3 == 1 ? 1 : 0);
    EffectivePermeability permeability = new EffectivePermeability(SAND.mask(layers));
    for (int axis = 0; axis < 3; axis++) {
      double mean = axis == normal ? 3 / (2 + 0.01) : (2 + 100) / 3.0;
      assertEquals(mean, permeability.along(axis), 1e-3 * mean, "axis " + axis);
    }
  }

  @Test
  void flowFollowsAChannelRoundItsBends() {
    // The channel is 10 + 9 + 10 cells long; mud can only add to what it carries.
    Window bent = window(20, 10, 1, (x, y, z) -> (x < 10 ? y == 0 : x == 10 || y == 9) ? 1 : 0);
    double channelAlone = 100.0 / 29 * 20 / 10;
    double found = new EffectivePermeability(SAND.mask(bent)).along(0);
    assertTrue(found > channelAlone && found < channelAlone + 2, "" + found);
  }

  @Test
  void crossingIsTheShareOfAllTheSand() {
    Window through = window(10, 5, 3, (x, y, z) -> z == 1 && (y == 0 || (y == 2 && x < 9)) ? 1 : 0);
    Window pillar = window(10, 5, 3, (x, y, z) -> x == 4 && y == 4 ? 1 : 0);
    Map<String, Double> found = figures(through, pillar);
    assertEquals(10 / 22.0, found.get("crossing_x"), 1e-12);
    assertEquals(0, found.get("crossing_y"));
    assertEquals(3 / 22.0, found.get("crossing_z"), 1e-12);
    assertEquals(0, figures(window(4, 4, 1, (x, y, z) -> 0)).get("crossing_x"));
  }

  @Test
  void onlyAChannelThatStopsInMidFieldIsADeadEnd() {
    Pattern three =
        (x, y, z) ->
            Math.abs(y - 12 - 4 * Math.sin(x / 7.0)) < 3
                    || (Math.abs(y - 30) < 3 && x < 40)
                    || (Math.abs(y - 46) < 2 && x > 15 && x < 45)
                ? 1
                : 0;
    assertEquals(3e4 / (50 * 50), deadEnds(window(62, 62, 1, three)), 1e-9);
    assertEquals(3e4 / (50 * 50), figures(window(62, 62, 5, three)).get("dead_ends"), 1e-9);
    Window cut = window(62, 62, 1, (x, y, z) -> x >= 36 ? -1 : three.at(x, y, z));
    assertEquals(1e4 / (30 * 50), deadEnds(cut), 1e-9);
  }

  @Test
  void aBlockIsMeasuredInSlabsAsWideAsItself() {
    GridSpec grid = GridSpec.of(300, 200, 100);
    GridSpec usual = Windows.choose(grid, List.of(), null);
    assertEquals(GridSpec.of(256, 200, 32), Windows.forContinuity(usual, grid, List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "mud;Fine Sand;bank, 1",
    "shale;sand and shale;sandstone, 2",
    "channel;clay;lobe, 0;2",
    "0;1;2, 0;1"
  })
  void sandIsChosenByNameOrElseByProportion(String names, String expected) {
    String[] each = names.split(";", -1);
    List<Facies> facies = IntStream.range(0, 3).mapToObj(k -> new Facies(k, each[k])).toList();
    Sand sand =
        Sand.choose(List.of(), facies, new double[] {0.3, 0.2, 0.5}, EvaluationInputs.NO_HINTS);
    assertEquals(
        expected, sand.positions().stream().map(String::valueOf).collect(Collectors.joining(";")));
  }

  @Test
  void givenSandIsFoundAsAnyFaciesIs() {
    List<Facies> facies = List.of(new Facies(2, "mud"), new Facies(5, "Fine Sand"), Facies.of(7));
    Sand sand =
        Sand.choose(List.of("fine_sand", " 7"), facies, new double[3], EvaluationInputs.NO_HINTS);
    assertEquals(List.of(1, 2), sand.positions());
  }

  private static double deadEnds(Window map) {
    return DeadEnds.density(map, SAND.mask(map));
  }

  private static Map<String, Double> figures(Window... windows) {
    return new Continuity(List.of(windows), List.of(), windows.length, SAND, false)
        .figures().stream().collect(Collectors.toMap(Figure::name, Figure::value));
  }

  private static Window window(int nx, int ny, int nz, Pattern facies) {
    byte[] cells = new byte[nx * ny * nz];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) facies.at(i % nx, i / nx % ny, i / nx / ny);
    }
    return new Window(nx, ny, nz, cells);
  }
}
