package dev.varve.geomodel;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.TestImages.bands;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compact models of several scales. */
class ScalesTest {
  static final Method TINY =
      Method.compact().with("widths", "6,6").with("batch", "2").with("rate", "0.05");

  @TempDir Path folder;

  @AfterEach
  void restoreThreads() {
    Device.setCpuThreads(Runtime.getRuntime().availableProcessors());
  }

  // Across bodies of b cells, the variogram reaches 63% of its sill at 0.63 b.
  @ParameterizedTest
  @CsvSource({
    "128, 128, 1,  2, 2, 1,  none",
    "128, 128, 1,  14, 14, 1,  4x4",
    "256, 128, 1,  60, 7, 1,  2x2",
    "80, 40, 1,  14, 14, 1,  2x2",
    "64, 64, 1,  14, 14, 1,  none",
    "640, 640, 1,  56, 56, 1,  '16x16,4x4'",
    "96, 160, 32,  14, 28, 7,  4x8x2",
    "64, 64, 32,  7, 2, 2,  none",
    "200, 1, 48,  14, 1, 7,  4x1x2"
  })
  void theBodiesSizesDecideTheScales(
      int nx, int ny, int nz, int bx, int by, int bz, String blocks) {
    List<String> notes = new ArrayList<>();
    Grid image = boxes(GridSpec.of(nx, ny, nz), GridSpec.of(bx, by, bz));
    Model model =
        TINY.train(List.of(image), Training.steps(1).withMonitor(new StoppingMonitor(2, notes)));
    assertEquals(blocks, model.provenance().settings().get("blocks"));
    assertEquals(
        blocks.equals("2x2") ? "2.5" : "10.0",
        model.provenance().settings().get("denoising-start"));
    assertTrue(
        notes
            .get(0)
            .contains(
                blocks.equals("none") ? "one scale" : "blocks of " + blocks.split(",", -1)[0]),
        notes.get(0));
  }

  @Test
  void onlySmallImagesAreWarpedAndThinBodiesKeepTheirLayers() {
    GridSpec body = GridSpec.of(7, 7);
    assertNotEquals(0.0, Double.parseDouble(chosen(GridSpec.of(128, 128), body).get("warp")));
    assertEquals(0.0, Double.parseDouble(chosen(GridSpec.of(800, 800), body).get("warp")));
    assertEquals("2x2", chosen(GridSpec.of(32, 32, 16), GridSpec.of(2, 2, 2)).get("stem"));
  }

  @ParameterizedTest
  @CsvSource({
    "32, 32, 1,  '8x4,2x2',  131, 70, 1,  0.0002",
    "32, 32, 1,  16x16,  70, 33, 1,  0.0002",
    "16, 32, 8,  2x4x2,  67, 41, 19,  0.001",
    "32, 1, 8,  4x1x1,  99, 1, 37,  0.0002"
  })
  void wellsStayExactAndPiecesChangeNothing(
      int nx, int ny, int nz, String blocks, int gx, int gy, int gz, String memory) {
    Grid image = boxes(GridSpec.of(nx, ny, nz), GridSpec.of(5, 5, 3));
    Model model =
        TINY.with("blocks", blocks)
            .with("condition", "probability")
            .train(List.of(image), Training.steps(8));
    GridSpec spec = GridSpec.of(gx, gy, gz);
    Volume cube = Volume.of(spec, RandomStream.of(1).uniform(Device.cpu(), spec.cells()).toArray());
    Simulation wells =
        Simulation.of(spec).withWells(TestImages.wells(spec, 60, 0, 1)).with("steps", "4");
    Simulation whole = wells.withProbabilities(Map.of("1", cube)).withProportion("1", cube);
    Ensemble ensemble = model.simulate(whole);
    Grid grid = ensemble.get(0);
    KnownCells known = ensemble.knownCells();
    IntStream.range(0, 60).forEach(i -> assertEquals(known.facies(i), grid.at(known.cell(i))));
    assertNotEquals(grid, model.simulate(wells.withProportion("1", cube)).get(0));
    assertEquals(
        grid,
        model.simulate(whole.with("memory", memory).with("scratch", folder.toString())).get(0));
  }

  @Test
  void neitherThreadsNorCountNorAPauseChangeAnything() throws IOException {
    List<Grid> images = List.of(boxes(GridSpec.of(72, 64), GridSpec.of(9, 9)));
    Method method = TINY.with("flip", "x").with("rotate", "yes").with("hold-out", "0.1");
    Simulation simulation =
        Simulation.of(GridSpec.of(37, 29)).withProportion("1", Volume.of(0.4)).with("steps", "5");
    Device.setCpuThreads(1);
    Model unbroken = method.train(images, Training.steps(6));
    List<Grid> alone = unbroken.simulate(simulation.withCount(2)).toList();
    Device.setCpuThreads(3);
    Training training = Training.steps(6).resuming(folder.resolve("checkpoint"));
    assertThrows(
        CancellationException.class,
        () ->
            method.train(images, training.withMonitor(new StoppingMonitor(3, new ArrayList<>()))));
    Method.compact().train(images, training).write(folder.resolve("resumed"));
    unbroken.write(folder.resolve("unbroken"));
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("unbroken")),
        Files.readAllBytes(folder.resolve("resumed")));
    Ensemble ensemble = Model.read(folder.resolve("resumed")).simulate(simulation.withCount(9));
    assertEquals(alone, ensemble.toList().subList(0, 2));
    ensemble.drawDenoising(folder.resolve("steps.png"));
    assertTrue(Files.size(folder.resolve("steps.png")) > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "blocks, 3x3, powers of 2",
    "blocks, '2x2,4x4', larger than the next",
    "blocks, 1x1, than one cell",
    "blocks, 2x2x2, such as 2x2",
    "blocks, big, such as 2x2",
    "blocks, 64x64, smaller `blocks`",
    "stem, 4x4, 1 to 2",
    "noise, '1,2,3', or 2 separated",
    "warp, 2, from 0.0 to 0.5"
  })
  void aChoiceThatCannotWorkIsRefused(String setting, String value, String remedy) {
    List<Grid> images = List.of(bands(GridSpec.of(64, 64), 0, 1));
    assertRefused(
        () -> TINY.with("blocks", "2x2").with(setting, value).train(images, Training.steps(1)),
        remedy);
  }

  @Test
  void guidanceChangesHowAModelSimulatesButNotWhatItLearns() {
    List<Grid> images = List.of(boxes(GridSpec.of(72, 64), GridSpec.of(9, 9)));
    Model plain = TINY.train(images, Training.steps(8));
    Model guided = TINY.with("guidance", "2").train(images, Training.steps(8));
    assertArrayEquals(plain.provenance().losses(), guided.provenance().losses());
    Simulation simulation =
        Simulation.of(GridSpec.of(64, 64)).with("steps", "8").with("servo", "yes");
    assertNotEquals(plain.simulate(simulation).get(0), guided.simulate(simulation).get(0));
  }

  @Test
  void aPatchLeavesRoomForAHeldOutStripAndFitsAModelFile() {
    List<Grid> map = List.of(boxes(GridSpec.of(256, 256), GridSpec.of(14, 14)));
    assertEquals(
        GridSpec.of(64, 128),
        TINY.with("hold-out", "0.05").train(map, Training.steps(1)).provenance().patch());
    List<Grid> block = List.of(bands(GridSpec.of(384, 384, 128), 0, 1));
    assertRefused(
        () -> TINY.with("blocks", "16x16x16").train(block, Training.steps(1)), "smaller `patch`");
  }

  @Test
  @Tag("slow")
  void wellsSteerBodiesBeyondAFinePatch() {
    Model model =
        Method.compact()
            .with("widths", "24,24")
            .with("fine-patch", "16x16")
            .train(
                List.of(boxes(GridSpec.of(128, 2048), GridSpec.of(128, 12))), Training.steps(600));
    Wells.Builder wells = Wells.builder();
    for (int i = 0; i < 4; i++) {
      for (int row = -3; row <= 3; row += 3) {
        wells.add(60.5, 12.5 + 24 * i + row, i % 2);
      }
    }
    double agreeing = 0;
    for (Grid grid : model.simulate(GridSpec.of(128, 96), wells.build(), 16, 0)) {
      for (int i = 0; i < 4; i++) {
        agreeing += (grid.code(40, 12 + 24 * i, 0) == i % 2 ? 1 : 0) / 128.0;
        agreeing += (grid.code(80, 12 + 24 * i, 0) == i % 2 ? 1 : 0) / 128.0;
      }
    }
    // Chance gives a half.
    assertTrue(agreeing > 0.75, "20 cells from the wells, " + agreeing + " agree");
  }

  /** Boxes of one size, each of facies 0 or 1 at random. */
  static Grid boxes(GridSpec spec, GridSpec box) {
    int[] facies = new Random(1).ints(spec.cells(), 0, 2).toArray();
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      int row = i / spec.nx();
      cells[i] =
          (byte)
              facies[
                  spec.index(
                      i % spec.nx() / box.nx(),
                      row % spec.ny() / box.ny(),
                      row / spec.ny() / box.nz())];
    }
    return Grid.of(spec, List.of(Facies.of(0), Facies.of(1)), cells);
  }

  private static Map<String, String> chosen(GridSpec spec, GridSpec box) {
    return TINY.train(List.of(boxes(spec, box)), Training.steps(1)).provenance().settings();
  }
}
