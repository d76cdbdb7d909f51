package dev.varve.geomodel.falsification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.falsification.ForwardModel.Features;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FalsificationTest {
  private static final List<Facies> FACIES = List.of(Facies.of(0), Facies.of(1));
  private static final List<String> NAMES = List.of("a", "b", "c", "d");
  private static final ForwardModel FORWARD =
      new ForwardModel(GridSpec.of(1, 1, 40), FACIES, Map.of(), null, null);

  @Test
  void theTauModelGivesThePapersTable() {
    List<double[]> wells =
        List.of(
            new double[] {0.24, 0.55, 0.1, 0.1, 0.01},
            new double[] {0.35, 0.42, 0.01, 0.19, 0.03},
            new double[] {0.49, 0.24, 0.1, 0.17, 0},
            new double[] {0.18, 0.57, 0.15, 0.1, 0});
    double[] combined = TauModel.combine(wells, 1, 5);
    assertArrayEquals(new double[] {0.41, 0.56, 0.01, 0.02, 0}, combined, 0.015);
    double[] seismic = {0.32, 0.18, 0.25, 0.17, 0.08};
    assertArrayEquals(
        new double[] {0.51, 0.47, 0.01, 0.01, 0},
        TauModel.combine(List.of(combined, seismic), 1, 5),
        0.015);
  }

  @Test
  void divergencesAreThoseOfThePapersWells() {
    assertEquals(0.31, TauModel.divergence(new double[] {0.13, 0.07, 0.13, 0.21, 0.46}), 0.02);
    assertEquals(0.16, TauModel.divergence(new double[] {0.1, 0.14, 0.13, 0.34, 0.29}), 0.02);
  }

  @Test
  void wellsAreAsFarApartAsTheirPatterns() {
    WellPatterns mud = WellPatterns.of(new int[5]);
    assertEquals(0, mud.distance(WellPatterns.of(new int[5])));
    assertEquals(1, mud.distance(WellPatterns.of(new int[] {1, 1, 1, 1, 1})), 1e-12);
    // Of two windows one is shared: the divergence of (1, 0) from (1/2, 1/2).
    double divergence = 1.5 - 0.75 * Math.log(3) / Math.log(2);
    assertEquals(
        Math.sqrt(divergence), mud.distance(WellPatterns.of(new int[] {0, 0, 0, 0, 1})), 1e-12);
  }

  @Test
  void waveletsSeeTextureButNotScale() {
    WaveletHistograms stripes = cube(cell -> cell % 2 * 2 - 1);
    assertEquals(0, stripes.distance(cube(cell -> 1000 * (cell % 2 * 2 - 1))), 1e-12);
    // Unit stripes along x have details of 2 in the first band, and so fill the octave from 2.
    assertEquals(1, stripes.shares()[10], 1e-12);
    assertTrue(stripes.distance(cube(cell -> cell / 64 % 2 * 2 - 1)) > 1);
  }

  @Test
  void densitiesGiveTheTruePosteriorOfTwoGaussians() {
    Random random = new Random(1);
    double[][] points = new double[600][KernelDensities.MOST_DIMENSIONS];
    for (int i = 0; i < points.length; i++) {
      points[i][0] = random.nextGaussian() + (i < 200 ? -1 : 1);
      points[i][1] = random.nextGaussian();
    }
    KernelDensities densities = new KernelDensities(points, new ScenarioLabels(200, 400));
    double error = 0;
    for (double[] point : points) {
      error += Math.abs(1 / (1 + Math.exp(-2 * point[0])) - densities.posterior(point)[1]);
    }
    assertEquals(0, error / points.length, 0.05);
  }

  @Test
  void wellsFindTheirScenarioOrFalsifyThemAll() {
    Random random = new Random(1);
    Map<String, List<Features>> samples = new LinkedHashMap<>();
    for (double change : new double[] {0.05, 0.3}) {
      samples.put("" + change, Stream.generate(() -> wells(change, random)).limit(60).toList());
    }
    Falsifier falsifier = new Falsifier(samples, NAMES, NAMES.size(), Double.NaN);
    Verdict thick = falsifier.judge(wells(0.05, random));
    assertEquals(List.of("0.3"), thick.falsified());
    assertFalse(thick.falsifiesPrior());
    assertTrue(thick.wells().get(0).divergence() >= thick.wells().get(3).divergence());
    assertEquals(List.of("0.05"), falsifier.judge(wells(0.3, random)).falsified());
    assertTrue(falsifier.judge(wells(1, random)).falsifiesPrior());
  }

  /** Wells whose facies changes with this chance at each cell. */
  private static Features wells(double change, Random random) {
    List<int[]> profiles = new ArrayList<>();
    for (int well = 0; well < NAMES.size(); well++) {
      int[] profile = new int[40];
      for (int z = 1; z < profile.length; z++) {
        profile[z] = random.nextDouble() < change ? 1 - profile[z - 1] : profile[z - 1];
      }
      profiles.add(profile);
    }
    return FORWARD.featuresOf(profiles, null);
  }

  private static WaveletHistograms cube(IntUnaryOperator amplitude) {
    float[] cells = new float[512];
    IntStream.range(0, cells.length).forEach(cell -> cells[cell] = amplitude.applyAsInt(cell));
    return WaveletHistograms.views(Volume.of(GridSpec.of(8, 8, 8), cells)).get(0);
  }
}
