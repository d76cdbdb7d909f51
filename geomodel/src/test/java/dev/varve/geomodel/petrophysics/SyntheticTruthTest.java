package dev.varve.geomodel.petrophysics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Forty wells through a truth whose fields are made by another method than Varve's. */
@Tag("slow")
class SyntheticTruthTest {
  private static final GridSpec GRID = GridSpec.of(96, 96, 32).withCell(25, 25, 1);
  private static final double RANGE = 400;
  private static final double VERTICAL_RANGE = 6;
  private static final double[] MEANS = {0.08, 0.25, 0.16};
  private static final double[] DEVIATIONS = {0.012, 0.03, 0.02};
  private static final double[] CORRELATIONS = {0.5, 0.85, 0.7};
  private static final int WAVES = 2000;

  private static Grid facies;
  private static float[] porosity;
  private static float[] permeability;
  private static int[] logged;
  private static List<Path> wells;

  @BeforeAll
  static void drill(@TempDir Path folder) throws IOException {
    facies = Generator.named("channels").sample(GRID, 1, 0);
    Random random = new Random(1);
    porosity = waves(random);
    permeability = waves(random);
    for (int cell = 0; cell < GRID.cells(); cell++) {
      int k = facies.at(cell);
      double score =
          CORRELATIONS[k] * porosity[cell]
              + Math.sqrt(1 - Math.pow(CORRELATIONS[k], 2)) * permeability[cell];
      permeability[cell] = (float) Math.pow(10, 12 * MEANS[k] - 0.5 + 0.4 * score);
      porosity[cell] = (float) (MEANS[k] + DEVIATIONS[k] * porosity[cell]);
    }
    logged =
        random
            .ints(0, 96 * 96)
            .distinct()
            .limit(40)
            .flatMap(column -> IntStream.range(0, 32).map(z -> z * 96 * 96 + column))
            .toArray();
    Stream<String> rows =
        IntStream.of(logged)
            .mapToObj(
                cell -> {
                  Point at = Points.centre(GRID, cell);
                  return at.x()
                      + ","
                      + at.y()
                      + ","
                      + at.z()
                      + ","
                      + porosity[cell]
                      + ","
                      + permeability[cell];
                });
    wells =
        List.of(
            Files.write(
                folder.resolve("wells.csv"),
                Stream.concat(Stream.of("x,y,z,Poro,Perm"), rows).toList()));
  }

  @Test
  void logsHistogramsVariogramAndCorrelationComeBack() {
    Petrophysics model =
        fit(
            ContinuousProperty.named("PORO")
                .withLog("Poro")
                .withRange(RANGE, RANGE, VERTICAL_RANGE));
    List<Map<String, Volume>> all =
        IntStream.range(0, 4).mapToObj(i -> model.simulate(i, 1)).toList();
    for (Map<String, Volume> one : all) {
      for (int cell : logged) {
        assertEquals(porosity[cell], one.get("PORO").at(cell), 1e-4);
        assertEquals(1, one.get("PERMX").at(cell) / permeability[cell], 1e-4);
      }
    }
    for (int k = 0; k < 3; k++) {
      double[] truth = valuesIn(k, cell -> porosity[cell]);
      int position = k;
      double[] got =
          all.stream()
              .flatMapToDouble(one -> DoubleStream.of(valuesIn(position, one.get("PORO")::at)))
              .toArray();
      double[] logs =
          all.stream()
              .flatMapToDouble(one -> DoubleStream.of(valuesIn(position, one.get("PERMX")::at)))
              .map(Math::log10)
              .toArray();
      assertEquals(mean(truth), mean(got), 0.005, "facies " + k);
      assertEquals(
          1, Math.sqrt(covariance(got, got) / covariance(truth, truth)), 0.2, "facies " + k);
      assertEquals(
          correlation(truth, valuesIn(k, cell -> Math.log10(permeability[cell]))),
          correlation(got, logs),
          0.05,
          "facies " + k);
    }
    Volume first = all.get(0).get("PORO");
    assertEquals(RANGE, 25 * range(first, 1, 4), 0.2 * RANGE);
    assertEquals(RANGE, 25 * range(first, 96, 4), 0.2 * RANGE);
    assertEquals(VERTICAL_RANGE, range(first, 96 * 96, 2), 0.2 * VERTICAL_RANGE);
  }

  @Test
  void withoutARangeTheVerticalOneIsFittedAndTheOtherIsSaid() {
    Petrophysics model = fit(ContinuousProperty.named("PORO").withLog("Poro"));
    assertEquals(
        VERTICAL_RANGE, range(model.simulate(0, 1).get("PORO"), 96 * 96, 2), 0.2 * VERTICAL_RANGE);
    assertTrue(
        model.notes().stream()
            .anyMatch(note -> note.matches("PORO.*on the map (fitted|assumed).*vertically fitted")),
        model.notes().toString());
  }

  @Test
  void theBitsDependOnTheSeedAndTheIndexAlone() {
    ContinuousProperty own = ContinuousProperty.named("PORO").withLog("Poro");
    try {
      Device.setCpuThreads(1);
      Volume alone = fit(own).simulate(2, 5).get("PERMX");
      Device.setCpuThreads(3);
      Petrophysics model = fit(own);
      assertNotEquals(alone.at(7), model.simulate(1, 5).get("PERMX").at(7));
      assertArrayEquals(valuesIn(1, alone::at), valuesIn(1, model.simulate(2, 5).get("PERMX")::at));
    } finally {
      Device.setCpuThreads(Runtime.getRuntime().availableProcessors());
    }
  }

  private static Petrophysics fit(ContinuousProperty ofPorosity) {
    return Petrophysics.fit(
        List.of(facies),
        wells,
        List.of(ContinuousProperty.named("PERMX").withLog("Perm").following("PORO"), ofPorosity));
  }

  // The spectrum of an exponential covariance is a multivariate Cauchy distribution.
  private static float[] waves(Random random) {
    float[] field = new float[GRID.cells()];
    for (int wave = 0; wave < WAVES; wave++) {
      double scale = 3 / Math.abs(random.nextGaussian());
      double x = scale * random.nextGaussian() * 25 / RANGE;
      double y = scale * random.nextGaussian() * 25 / RANGE;
      double z = scale * random.nextGaussian() / VERTICAL_RANGE;
      double phase = 2 * Math.PI * random.nextDouble();
      for (int row = 0; row < 96 * 32; row++) {
        double start = phase + y * (row % 96) + z * Math.floorDiv(row, 96);
        double before = Math.cos(start - x);
        double now = Math.cos(start);
        double twice = 2 * Math.cos(x);
        for (int i = 0; i < 96; i++) {
          field[row * 96 + i] += (float) (Math.sqrt(2.0 / WAVES) * now);
          double next = twice * now - before;
          before = now;
          now = next;
        }
      }
    }
    return field;
  }

  /** In cells, the range of the exponential model that has the mud's correlation at one lag. */
  private static double range(Volume values, int stride, int lag) {
    int length = stride == 96 * 96 ? 32 : 96;
    int[] cells =
        IntStream.range(0, GRID.cells())
            .filter(
                cell ->
                    cell / stride % length + lag < length
                        && facies.at(cell) == 0
                        && facies.at(cell + lag * stride) == 0)
            .toArray();
    return -3
        * lag
        / Math.log(
            correlation(
                IntStream.of(cells).mapToDouble(values::at).toArray(),
                IntStream.of(cells).mapToDouble(cell -> values.at(cell + lag * stride)).toArray()));
  }

  private static double[] valuesIn(int position, IntToDoubleFunction values) {
    return IntStream.range(0, GRID.cells())
        .filter(cell -> facies.at(cell) == position)
        .mapToDouble(values)
        .toArray();
  }

  private static double mean(double[] values) {
    return DoubleStream.of(values).average().orElseThrow();
  }

  private static double covariance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).average().orElseThrow()
        - mean(a) * mean(b);
  }

  private static double correlation(double[] a, double[] b) {
    return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
  }
}
