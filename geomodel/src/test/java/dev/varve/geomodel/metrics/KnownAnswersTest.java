package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Bin;
import dev.varve.geomodel.metrics.EvaluationResult.CrossValidation;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Lag;
import dev.varve.geomodel.metrics.statistics.LongestChannel;
import dev.varve.geomodel.metrics.statistics.Mds;
import dev.varve.geomodel.metrics.statistics.PatternHistogram;
import dev.varve.geomodel.metrics.statistics.SlicedWasserstein;
import dev.varve.geomodel.metrics.statistics.Window;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnownAnswersTest {
  private static final List<Facies> TWO = List.of(Facies.of(0), Facies.of(1));

  @Test
  void lagsFollowDiagonalStripes() {
    Window stripes = map(16, 16, (x, y) -> Math.floorMod(x - y, 4) / 2);
    int[] labels = new Geobodies(stripes).labels();
    Map<String, Lag.Pairs> found = new HashMap<>();
    Lag.within(GridSpec.of(16, 16)).stream()
        .filter(lag -> lag.steps() == 1)
        .forEach(lag -> found.put(lag.direction(), lag.count(stripes, labels, 2)));
    assertEquals(Set.of("0°", "45°", "90°", "135°"), found.keySet());
    assertEquals(0, found.get("45°").mixed()[1]);
    assertEquals(15 * 15, found.get("135°").mixed()[1]);
    assertEquals(15 * 16 / 2, found.get("0°").mixed()[1]);
  }

  @Test
  void aBodyThatEndsInsideIsBroken() {
    Window window = map(10, 7, (x, y) -> y == 1 || (y == 4 && x < 6) ? 1 : 0);
    SpatialStatistics statistics = new SpatialStatistics(List.of(window), GridSpec.of(10, 7), 2, 1);
    assertEquals(0.5, statistics.brokenShare());
    assertEquals((10 * 10 + 6 * 6) / 16.0, statistics.bodySizes(1).mean());
  }

  @Test
  void measuresAStraightAndASemicircularChannel() {
    LongestChannel.Shape straight =
        LongestChannel.of(
            map(80, 30, (x, y) -> Math.abs(y - 9) < 3 || (y == 20 && x < 30) ? 1 : 0), 1);
    assertEquals(79, straight.length(), 2);
    assertEquals(1, straight.sinuosity(), 0.03);
    assertEquals(5, straight.width(), 0.5);
    LongestChannel.Shape bend =
        LongestChannel.of(
            map(140, 70, (x, y) -> Math.abs(Math.hypot(x - 70, y) - 60) < 2.5 ? 1 : 0), 1);
    assertEquals(60 * Math.PI, bend.length(), 5);
    // The ends that lie farthest apart are on the outer bank.
    assertEquals(60 * Math.PI / 125, bend.sinuosity(), 0.05);
    assertEquals(5, bend.width(), 1);
  }

  @Test
  void aForkIsNotOneHairpinBend() {
    Window fork = map(60, 12, (x, y) -> y == 3 || y == 8 || (x == 59 && y > 3 && y < 8) ? 1 : 0);
    assertEquals(1, LongestChannel.of(fork, 1).sinuosity(), 0.1);
  }

  @Test
  void wassersteinIsTheMeanMove() {
    Distribution a = Distribution.of(DoubleStream.of(0, 1, 3));
    assertEquals(5, a.wasserstein(Distribution.of(DoubleStream.of(5, 6, 8))), 1e-12);
    assertEquals(1, a.wasserstein(Distribution.of(DoubleStream.of(1))), 1e-12);
    assertEquals(9, Distribution.of(IntStream.rangeClosed(1, 10).asDoubleStream()).quantile(0.9));
  }

  @Test
  void patternsWithNothingInCommonAreOneBitApart() {
    for (int facies : new int[] {2, 9}) {
      PatternHistogram rows = new PatternHistogram(GridSpec.of(8, 8), facies, 1);
      PatternHistogram columns = new PatternHistogram(GridSpec.of(8, 8), facies, 1);
      rows.add(map(8, 8, (x, y) -> y % 2));
      columns.add(map(8, 8, (x, y) -> x % 2));
      assertEquals(1, rows.divergence(columns), 1e-12);
    }
  }

  @Test
  void scalingRecoversARectangle() {
    double[][] distances = {{0, 3, 5, 4}, {3, 0, 4, 5}, {5, 4, 0, 3}, {4, 5, 3, 0}};
    double[][] plane =
        Arrays.stream(distances).map(new Mds(distances, 2)::place).toArray(double[][]::new);
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < 4; b++) {
        assertEquals(
            distances[a][b],
            Math.hypot(plane[a][0] - plane[b][0], plane[a][1] - plane[b][1]),
            1e-9);
      }
    }
  }

  @Test
  void slicedWassersteinOfTwoConstantMapsHasAClosedForm() {
    double[] mud = SlicedWasserstein.signature(List.of(map(32, 32, (x, y) -> 0)), 2, 0);
    double[] sand = SlicedWasserstein.signature(List.of(map(32, 32, (x, y) -> 1)), 2, 1);
    // Only the last of three levels differs, by 1 in every value: its projections are N(0, 1).
    assertEquals(Math.sqrt(2 / Math.PI) / 3, SlicedWasserstein.distance(mud, sand), 0.06);
  }

  @Test
  void findsCopiesButNotAPatchItself() {
    Random random = new Random(1);
    List<GridView> noise = List.of(view(map(90, 90, (x, y) -> random.nextInt(2))));
    NearestPatch search = new NearestPatch(noise, GridSpec.of(20, 20));
    Window copy = noise.get(0).cut(7, 9, 0, GridSpec.of(20, 20));
    copy.cells()[3] = (byte) (1 - copy.cells()[3]);
    copy.cells()[19] = (byte) (1 - copy.cells()[19]);
    assertEquals(2 / 400.0, search.from(List.of(view(copy)), random).mean(), 1e-12);
    // The least of some 4,000 binomial shares lies about 3.6 deviations of 0.025 below a half.
    assertEquals(0.41, search.fromItself(random).mean(), 0.01);
  }

  @Test
  void brierScoreIsFairToSmallEnsembles() {
    // All four pairs of fair coins, for which the true score is a half.
    BrierScore score = new BrierScore();
    for (int heads : new int[] {0, 1, 1, 2}) {
      score.add(new int[] {heads, 2 - heads}, new double[] {0.9, 0.1}, 0);
    }
    CrossValidation result = score.result(4, 4);
    assertEquals(0.5, result.brier(), 1e-12);
    assertEquals(0.02, result.baseline(), 1e-12);
    assertEquals(
        List.of(new Bin(0, 0.5, 2), new Bin(0.5, 0.5, 4), new Bin(1, 0.5, 2)),
        result.reliability());
  }

  @Test
  void aDeviatedWellIsLeftOutWholeAndTheRestStayInTheirCells() {
    GridSpec spec = GridSpec.of(9, 9, 3).withDepth(true);
    Wells wells =
        Wells.builder().add(1.5, 1.5, 0.5, 0).add(2.5, 2.5, 1.5, 1).add(7.5, 6.5, 0.5, 1).build();
    BlindWells blind = BlindWells.byPosition(spec, wells.block(spec, TWO));
    assertEquals(2, blind.wells());
    KnownCells rest = blind.without(0);
    assertEquals(
        List.of(1, spec.index(7, 6, 0), 1), List.of(rest.size(), rest.cell(0), rest.facies(0)));
  }

  private static GridView view(Window window) {
    GridSpec spec = GridSpec.of(window.nx(), window.ny());
    return new GridView(Grid.of(spec, TWO, window.cells()), spec, TWO);
  }

  private static Window map(int nx, int ny, IntBinaryOperator facies) {
    byte[] cells = new byte[nx * ny];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) facies.applyAsInt(i % nx, i / nx);
    }
    return new Window(nx, ny, 1, cells);
  }
}
