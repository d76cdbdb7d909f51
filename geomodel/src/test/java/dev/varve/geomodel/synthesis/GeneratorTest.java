package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest {
  private static final int MUD = 0;
  private static final int SAND = 1;
  private static final Generator CHANNELS = Generator.named("channels");

  @Test
  void sampleDependsOnlyOnSeedAndIndex() {
    GridSpec spec = GridSpec.of(40, 30);
    List<Grid> series =
        IntStream.range(0, 50).parallel().mapToObj(i -> CHANNELS.sample(spec, 7, i)).toList();
    assertEquals(series.get(17), Generator.named("channels").sample(spec, 7, 17));
    assertEquals(50, series.stream().distinct().count());
    assertNotEquals(series.get(17), CHANNELS.sample(spec, 8, 17));
    assertNotEquals(series.get(17), CHANNELS.sample(spec, 8, 16));
  }

  @Test
  void unknownNameListsTheKnownOnes() {
    InputException fault = assertThrows(InputException.class, () -> Generator.named("chanels"));
    assertTrue(fault.getMessage().contains("channels"));
  }

  @Test
  void mapHasBanksBetweenAllSandAndMud() {
    Grid map = CHANNELS.sample(GridSpec.of(256, 256), 0, 0);
    assertEquals(List.of("mud", "sand", "bank"), map.facies().stream().map(Facies::name).toList());
    assertEquals(0.275, map.counts()[SAND] / 65536.0, 0.04);
    for (int y = 1; y < 256; y++) {
      for (int x = 1; x < 256; x++) {
        assertNotEquals(MUD + SAND, map.code(x, y, 0) + map.code(x - 1, y, 0));
        assertNotEquals(MUD + SAND, map.code(x, y, 0) + map.code(x, y - 1, 0));
      }
    }
  }

  /** Corners, edges and middle must all have the same chance of each facies. */
  @ParameterizedTest
  @CsvSource({"48, 36, 1", "20, 24, 9", "1, 30, 2", "30, 1, 1"})
  void everyCellHasTheSameOdds(int nx, int ny, int nz) {
    GridSpec spec = GridSpec.of(nx, ny, nz);
    int samples = 3000;
    int[][] counts = new int[3][spec.cells()];
    for (int i = 0; i < samples; i++) {
      Grid grid = CHANNELS.sample(spec, 1, i);
      for (int cell = 0; cell < spec.cells(); cell++) {
        counts[grid.at(cell)][cell]++;
      }
    }
    for (int[] facies : counts) {
      double mean = IntStream.of(facies).average().orElseThrow();
      double binomialDeviation = Math.sqrt(mean * (1 - mean / samples));
      for (int count : facies) {
        assertEquals(mean, count, 5 * binomialDeviation);
      }
    }
    assertEquals(0.275, IntStream.of(counts[SAND]).average().orElseThrow() / samples, 0.025);
  }

  /** Sand is flatter on top than below, and meets mud without a bank only low down. */
  @Test
  void blockHasLensesWithWingsNearTheirTops() {
    Grid block = CHANNELS.sample(GridSpec.of(64, 200, 64), 0, 0);
    int flatTops = 0;
    int flatBases = 0;
    int bareOnTop = 0;
    int bareAtBase = 0;
    for (int z = 1; z < 63; z++) {
      for (int y = 1; y < 200; y++) {
        for (int x = 0; x < 64; x++) {
          boolean top = block.code(x, y, z + 1) == MUD && block.code(x, y - 1, z + 1) == MUD;
          boolean base = block.code(x, y, z - 1) == MUD && block.code(x, y - 1, z - 1) == MUD;
          int beside = block.code(x, y - 1, z);
          if (block.code(x, y, z) == SAND) {
            flatTops += top && beside == SAND ? 1 : 0;
            flatBases += base && beside == SAND ? 1 : 0;
            bareOnTop += top && beside == MUD ? 1 : 0;
            bareAtBase += base && beside == MUD ? 1 : 0;
          }
        }
      }
    }
    assertTrue(flatTops > flatBases, flatTops + " against " + flatBases);
    assertTrue(bareOnTop == 0 && bareAtBase > 0, bareOnTop + " against " + bareAtBase);
  }

  @Test
  void sineTableFollowsTheSine() {
    for (double turns = -3; turns < 3; turns += 0.00137) {
      assertEquals(Math.sin(2 * Math.PI * turns), Wave.sine(turns), 1e-5);
    }
  }
}
