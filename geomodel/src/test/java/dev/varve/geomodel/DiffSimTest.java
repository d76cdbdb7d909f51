package dev.varve.geomodel;

import static dev.varve.geomodel.CompactTest.assertRefused;
import static dev.varve.geomodel.TestImages.bands;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffSimTest {

  private static final Method TINY =
      Method.named("diffsim")
          .with("width", "4")
          .with("multipliers", "1,2")
          .with("batch", "2")
          .with("noise-levels", "20");
  private static final List<Grid> MAP = List.of(bands(GridSpec.of(12, 16), 2, 5, 9));

  @ParameterizedTest
  @CsvSource({"1, ddpm, noise", "1, dpm++, v", "5, ddim, x0"})
  void everyWellIsHonouredOnAnyGridWhateverTheCount(int nz, String sampler, String prediction) {
    Model model =
        TINY.with("prediction", prediction)
            .train(List.of(bands(GridSpec.of(9, 12, nz), 2, 5, 9)), Training.steps(2));
    GridSpec spec = GridSpec.of(15, 7, nz);
    Simulation simulation =
        Simulation.of(spec).withWells(TestImages.wells(spec, 40, 2, 5, 9)).with("sampler", sampler);
    Ensemble ensemble = model.simulate(simulation.withCount(5));
    KnownCells known = ensemble.knownCells();
    List<Grid> grids = ensemble.toList();
    for (Grid grid : grids) {
      IntStream.range(0, 40).forEach(i -> assertEquals(known.facies(i), grid.at(known.cell(i))));
    }
    assertEquals(grids.get(0), model.simulate(simulation).get(0));
    assertNotEquals(grids.get(0), grids.get(1));
  }

  @Test
  void aShrunkenPatchAndItsProportionsAreNotedBeforeTraining() {
    // Few patches reach the edge, where all the sand is.
    byte[] cells = new byte[200 * 8];
    IntStream.range(0, cells.length).forEach(i -> cells[i] = (byte) (i % 200 < 30 ? 1 : 0));
    Grid image = Grid.of(GridSpec.of(200, 8), List.of(Facies.of(0), Facies.of(1)), cells);
    List<String> notes = new ArrayList<>();
    Training stopped = Training.steps(9).withMonitor(new StoppingMonitor(1, notes));
    Method method = Method.named("diffsim").with("width", "4").with("batch", "1");
    assertThrows(CancellationException.class, () -> method.train(List.of(image), stopped));
    assertEquals(2, notes.size(), notes.toString());
    assertTrue(
        notes.get(0).startsWith("Training on patches of 64x8, as the usual 64x64"), notes.get(0));
    assertTrue(notes.get(1).startsWith("Proportions in patches"), notes.get(1));
  }

  @Test
  void anUnconditionalModelRefusesWells(@TempDir Path folder) {
    TINY.with("mask", "no")
        .with("preset", "paper")
        .train(MAP, Training.steps(2))
        .write(folder.resolve("m"));
    Model model = Model.read(folder.resolve("m"));
    assertEquals("adam", model.provenance().settings().get("optimizer"));
    GridSpec spec = GridSpec.of(8, 8);
    assertEquals(spec, model.simulate(spec, Wells.none(), 1, 0).get(0).spec());
    assertRefused("`mask` no", () -> model.simulate(spec, TestImages.wells(spec, 1, 2), 1, 0));
    assertRefused(
        "needs a heap", () -> model.simulate(GridSpec.of(40_000, 40_000), Wells.none(), 1, 0));
  }

  @Test
  void aModelsOwnEtaHoldsUnlessASamplerIsNamed() {
    Model model = TINY.train(MAP, Training.steps(2));
    Simulation usual = Simulation.of(GridSpec.of(16, 16));
    Simulation ddim = usual.with("sampler", "ddim");
    assertEquals(model.simulate(usual).get(0), model.simulate(ddim.with("eta", "1")).get(0));
    assertEquals(model.simulate(ddim).get(0), model.simulate(usual.with("eta", "0")).get(0));
    assertNotEquals(model.simulate(usual).get(0), model.simulate(ddim).get(0));
  }

  @Test
  void denoisingIsDrawn(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("steps.png");
    TINY.train(MAP, Training.steps(1))
        .simulate(Simulation.of(GridSpec.of(9, 8)).with("skip", "7"))
        .drawDenoising(file);
    int width = ImageIO.read(file.toFile()).getWidth();
    assertTrue(
        width > 3 * 160 && width < 5 * 160,
        "three steps make three columns, not " + width + " pixels");
  }

  @Test
  void aTestLossComesFromHeldOutData() {
    List<Grid> images = List.of(bands(GridSpec.of(16, 8), 2, 5));
    Training training = Training.steps(2).withPatch(GridSpec.of(8, 8));
    assertTrue(
        TINY.with("hold-out", "0.2").train(images, training).provenance().testLoss().orElseThrow()
            > 0);
    assertTrue(TINY.train(images, training).provenance().testLoss().isEmpty());
  }
}
