package dev.varve.geomodel;

import static dev.varve.geomodel.TestImages.bands;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactTest {
  private static final Method TINY = Method.compact().with("widths", "8,8,8").with("batch", "2");

  @AfterEach
  void restoreThreads() {
    Device.setCpuThreads(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void learnsThatBandsRunAlongXAndToHeedWells() {
    Model model =
        Method.compact()
            .with("widths", "16,16")
            .train(
                List.of(bands(GridSpec.of(40, 40), 0, 1)),
                Training.steps(250).withPatch(GridSpec.of(16, 16)));
    double alongX = 0;
    double alongY = 0;
    for (Grid grid : model.simulate(GridSpec.of(17, 17), Wells.none(), 16, 0)) {
      for (int i = 0; i < 256; i++) {
        alongX +=
            Math.abs(grid.code(i % 16, i / 16, 0) - grid.code(i % 16 + 1, i / 16, 0)) / 4096.0;
        alongY +=
            Math.abs(grid.code(i % 16, i / 16, 0) - grid.code(i % 16, i / 16 + 1, 0)) / 4096.0;
      }
    }
    assertEquals(0, alongX, 0.03);
    assertEquals(0.25, alongY, 0.04);
    assertThatWellWeightSparesRegions(model);
  }

  @ParameterizedTest
  @CsvSource({
    "20, 70, 1,  13, 21, 1,  16, 16x64",
    "18, 17, 5,  9, 11, 7,  3, 16x16x4",
    "9, 12, 3,  5, 1, 1,  2, 8x12x3",
    "24, 1, 15,  19, 1, 6,  3, 24x1x12"
  })
  void anyShapeAndCodesHonourEveryWell(
      int nx, int ny, int nz, int gx, int gy, int gz, int count, String patch) {
    int[] codes = IntStream.range(0, count).map(i -> 1000 * i - 7).toArray();
    Model model = TINY.train(List.of(bands(GridSpec.of(nx, ny, nz), codes)), Training.steps(2));
    assertEquals(patch, model.provenance().patch().toString());
    GridSpec spec = GridSpec.of(gx, gy, gz);
    int wells = spec.cells() / 2;
    Ensemble ensemble = model.simulate(spec, TestImages.wells(spec, wells, codes), 2, 0);
    KnownCells known = ensemble.knownCells();
    assertEquals(wells, known.size());
    for (Grid grid : ensemble) {
      assertEquals(spec, grid.spec());
      assertEquals(codes[count - 1], grid.facies().get(count - 1).code());
      IntStream.range(0, wells).forEach(i -> assertEquals(known.facies(i), grid.at(known.cell(i))));
    }
  }

  private static void assertThatWellWeightSparesRegions(Model model) {
    GridSpec spec = GridSpec.of(40, 40);
    Wells.Builder region = Wells.builder();
    IntStream.range(0, 400).forEach(i -> region.add(i % 40, Math.floorDiv(i, 40), i / 160 % 2));
    Simulation onWells = Simulation.of(spec).withWells(TestImages.wells(spec, 30, 0, 1));
    assertNotEquals(
        model.simulate(onWells).get(0), model.simulate(onWells.with("well-weight", "1")).get(0));
    Simulation onRegion = Simulation.of(spec).withWells(region.build());
    assertEquals(
        model.simulate(onRegion).get(0), model.simulate(onRegion.with("well-weight", "1")).get(0));
  }

  @Test
  void severalImagesPoolTheirFacies() {
    List<Grid> images = List.of(bands(GridSpec.of(16, 16), 1, 5), bands(GridSpec.of(24, 8), 3, 5));
    Model model = TINY.train(images, Training.steps(2));
    assertEquals(List.of(1, 3, 5), model.facies().stream().map(Facies::code).toList());
    assertEquals(List.of(128 / 448.0, 96 / 448.0, 0.5), model.provenance().proportions());
  }

  @Test
  void resultsDependOnTheSeedButNotOnThreadsOrCount() {
    List<Grid> images = List.of(bands(GridSpec.of(64, 64), 0, 1, 2));
    Method method = TINY.with("batch", "8");
    GridSpec spec = GridSpec.of(37, 29);
    Wells wells = TestImages.wells(spec, 5, 0, 1, 2);
    Device.setCpuThreads(1);
    List<Grid> alone = method.train(images, Training.steps(3)).simulate(spec, wells, 3, 9).toList();
    Device.setCpuThreads(3);
    Model model = method.train(images, Training.steps(3));
    assertEquals(alone, model.simulate(spec, wells, 11, 9).toList().subList(0, 3));
    assertEquals(alone.get(2), model.simulate(spec, wells, 5, 9).get(2));
    assertNotEquals(alone.get(0), alone.get(1));
    assertNotEquals(alone.get(0), model.simulate(spec, wells, 1, 10).get(0));
  }

  @Test
  void oneModelServesManyThreadsAtOnce() throws Exception {
    Model model = TINY.train(List.of(bands(GridSpec.of(32, 32), 0, 1, 2)), Training.steps(3));
    List<Callable<List<Grid>>> requests = new ArrayList<>();
    for (int seed = 0; seed < 24; seed++) {
      GridSpec spec = GridSpec.of(17 + seed, 40 - seed);
      Simulation simulation =
          Simulation.of(spec)
              .withWells(TestImages.wells(spec, 5, 0, 1, 2))
              .withCount(3)
              .withSeed(seed);
      requests.add(() -> model.simulate(simulation).toList());
    }
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Future<List<Grid>>> together = threads.invokeAll(requests);
      for (int i = 0; i < requests.size(); i++) {
        assertEquals(requests.get(i).call(), together.get(i).get());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  @Tag("slow")
  void aSteadyStepAllocatesNoLargeArray(@TempDir Path folder) throws IOException {
    Device.setCpuThreads(1);
    List<Long> largest = new ArrayList<>();
    // A step that allocates on purpose shows that the recording sees it. The first steps cannot,
    // since earlier tests may have filled the pool.
    AtomicReference<float[]> wasted = new AtomicReference<>();
    for (int waste : new int[] {100_000, 0}) {
      try (Recording recording = new Recording()) {
        recording.enable("jdk.ObjectAllocationOutsideTLAB");
        recording.enable("jdk.ObjectAllocationInNewTLAB");
        Monitor recorder =
            new Monitor() {
              @Override
              public void trained(int done, int steps, double loss) {
                wasted.set(new float[waste]);
                if (done == 3) {
                  recording.start();
                } else if (done == steps) {
                  recording.stop();
                }
              }
            };
        TINY.with("widths", "24,40")
            .with("batch", "8")
            .train(
                List.of(bands(GridSpec.of(64, 64), 0, 1)), Training.steps(8).withMonitor(recorder));
        recording.dump(folder.resolve("events"));
      }
      largest.add(
          RecordingFile.readAllEvents(folder.resolve("events")).stream()
              .filter(event -> event.getClass("objectClass").getName().equals("[F"))
              .mapToLong(event -> event.getLong("allocationSize"))
              .max()
              .orElse(0));
    }
    // One activation is 390 kB. The first clipped gradient may still add a few weights' worth.
    assertTrue(
        largest.get(0) > 390_000 && largest.get(1) < 100_000, "with and without waste: " + largest);
  }

  @Test
  void whatCannotBeLearnedOrSimulatedIsRefused() {
    Grid map = bands(GridSpec.of(16, 16), 0, 1);
    Training brief = Training.steps(1);
    assertRefused("1 facies", () -> TINY.train(List.of(bands(GridSpec.of(16, 16), 4)), brief));
    assertRefused(
        "different axes", () -> TINY.train(List.of(map, bands(GridSpec.of(8, 8, 8), 0, 1)), brief));
    assertRefused(
        "`widths` cannot be '8;8'", () -> TINY.with("widths", "8;8").train(List.of(map), brief));
    assertRefused(
        "no setting `colour`", () -> TINY.with("colour", "red").train(List.of(map), brief));
    assertRefused(
        "one cell thick",
        () ->
            TINY.train(
                List.of(bands(GridSpec.of(8, 8, 8), 0, 1)), brief.withPatch(GridSpec.of(8, 8))));
    Model model = TINY.train(List.of(map), brief);
    assertRefused("NXxNY", () -> model.simulate(GridSpec.of(8, 8, 8), Wells.none(), 1, 0));
    assertRefused(
        "`sampler`", () -> model.simulate(Simulation.of(map.spec()).with("sampler", "euler")));
  }

  static void assertRefused(String phrase, Runnable call) {
    String message = assertThrows(InputException.class, call::run).getMessage();
    assertTrue(message.contains(phrase), message);
  }
}
