package dev.varve.geomodel.synthesis;

import static dev.varve.geomodel.synthesis.AccretionSets.ABANDONED;
import static dev.varve.geomodel.synthesis.AccretionSets.DRAPE;
import static dev.varve.geomodel.synthesis.AccretionSets.FLOODPLAIN;
import static dev.varve.geomodel.synthesis.AccretionSets.SAND;
import static dev.varve.geomodel.synthesis.Measures.samples;
import static dev.varve.geomodel.synthesis.Measures.share;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointBarsTest {
  private static final Generator BARS = Generator.named("point-bars");
  private static final GridSpec MAP = GridSpec.of(160, 160);

  @Test
  void sampleDependsOnlyOnSeedAndIndex() {
    GridSpec spec = GridSpec.of(32, 32, 16);
    List<Grid> series =
        IntStream.range(0, 8).parallel().mapToObj(i -> BARS.sample(spec, 7, i)).toList();
    assertEquals(series.get(5), BARS.sample(spec, 7, 5));
    assertEquals(8, series.stream().distinct().count());
    assertNotEquals(series.get(5), BARS.sample(spec, 8, 5));
  }

  @Test
  void bendsGrowUntilTheirNecksAreCutOff() {
    double period = 100;
    MigratingRiver river = new MigratingRiver(period, new SplittableRandom(1));
    assertTrue(length(river.course()) < 1.2 * period);
    int cutoffs = 0;
    for (double moved = 0; moved < 30; moved += river.migrate()) {
      double before = length(river.course());
      Optional<MigratingRiver.Reach> cut = river.cutOff();
      if (cut.isPresent()) {
        MigratingRiver.Reach loop = cut.get();
        double neck = distance(loop, 0, loop.along().length - 1);
        assertTrue(neck < 1.3 && length(loop) > 5, neck + " for a loop of " + length(loop));
        assertEquals(before - length(loop) + neck, length(river.course()), 1);
        cutoffs++;
      }
    }
    assertTrue(cutoffs >= 10, cutoffs + " cutoffs");
    double sinuosity = length(river.course()) / period;
    assertTrue(sinuosity > 1.5 && sinuosity < 5, "sinuosity " + sinuosity);
  }

  private static double length(MigratingRiver.Reach reach) {
    return IntStream.range(1, reach.along().length)
        .mapToDouble(i -> distance(reach, i - 1, i))
        .sum();
  }

  private static double distance(MigratingRiver.Reach reach, int i, int j) {
    return Math.hypot(reach.along()[j] - reach.along()[i], reach.across()[j] - reach.across()[i]);
  }

  /** A river that moves towards +y leaves drapes that dip that way and stop above the base. */
  @Test
  void drapesDipTowardsTheChannel() {
    GridSpec spec = GridSpec.of(1, 60, 10);
    AccretionSets sets = new AccretionSets(spec, 0.7);
    AccretionSets.Belt belt = new AccretionSets.Belt(Valley.towards(spec, 0), 1000, 0, 9.5, 12, 10);
    for (int step = -20; step <= 20; step++) {
      if (step == 0) {
        sets.drape();
      }
      double[] across = {step / 12.0, step / 12.0};
      sets.accrete(
          belt, new MigratingRiver.Reach(new double[] {-1, 1}, across, new double[] {1, 1}));
    }
    byte[] cells = sets.facies();
    int[] drapeAt = new int[10];
    for (int z = 0; z < 10; z++) {
      int row = 60 * z;
      int[] drapes = IntStream.range(0, 60).filter(y -> cells[row + y] == DRAPE).toArray();
      assertEquals(z < 3 ? 0 : 1, drapes.length, "layer " + z);
      drapeAt[z] = IntStream.of(drapes).sum();
    }
    assertTrue(drapeAt[3] >= drapeAt[9] + 3 && drapeAt[6] > drapeAt[9]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 8})
  void abandonedChannelsHaveTheWidth(double width) {
    List<Grid> maps = samples(BARS.with("width", width).with("migration", 2), MAP, 6);
    assertEquals(width, Measures.width(maps, ABANDONED), 0.08 * width);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-50, 30})
  void beltsFollowTheDirection(double direction) {
    Generator young = BARS.with("direction", direction).with("width", 3).with("migration", 2);
    assertEquals(direction, Measures.direction(samples(young, MAP, 6), FLOODPLAIN, 24), 8);
  }

  @Test
  void migrationAddsSandAndSpacingAddsFloodplain() {
    Generator young = BARS.with("migration", 2);
    List<Grid> near = samples(young, MAP, 12);
    assertTrue(share(samples(BARS.with("migration", 6), MAP, 12), SAND) > 2 * share(near, SAND));
    List<Grid> far = samples(young.with("belt-spacing", 32), MAP, 24);
    assertEquals(2, (1 - share(near, FLOODPLAIN)) / (1 - share(far, FLOODPLAIN)), 0.35);
  }

  @Test
  void drapesFollowTheirSpacingAndDepth() {
    double close = share(samples(BARS.with("drape-spacing", 6), MAP, 6), DRAPE);
    double wide = share(samples(BARS.with("drape-spacing", 12), MAP, 6), DRAPE);
    assertEquals(2, close / wide, 0.4);
    GridSpec block = GridSpec.of(48, 48, 32);
    assertEquals(0, share(samples(BARS.with("drape-depth", 0), block, 2), DRAPE));
    double shallow = share(samples(BARS.with("drape-depth", 0.3), block, 2), DRAPE);
    double deep = share(samples(BARS.with("drape-depth", 0.9), block, 2), DRAPE);
    assertTrue(shallow > 0 && deep > 2 * shallow, shallow + " and " + deep);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 15})
  void loneBarsHaveTheThickness(int thickness) {
    GridSpec spec = GridSpec.of(8, 80, 60);
    int[] runs = new int[spec.nz() + 1];
    for (Grid grid : samples(BARS.with("thickness", thickness).with("belt-spacing", 40), spec, 8)) {
      for (int y = 0; y < spec.ny(); y++) {
        int run = 0;
        for (int z = 0; z < spec.nz(); z++) {
          boolean mud = grid.code(0, y, z) == FLOODPLAIN;
          runs[run] += mud && run > 0 ? 1 : 0;
          run = mud ? 0 : run + 1;
        }
      }
    }
    assertEquals(IntStream.of(runs).max().orElseThrow(), runs[thickness]);
  }
}
