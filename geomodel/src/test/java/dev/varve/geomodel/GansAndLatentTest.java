package dev.varve.geomodel;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GansAndLatentTest {
  private static final Grid MAP = TestImages.bands(GridSpec.of(16, 16), -3, 4, 20);

  @TempDir Path folder;

  static Method tiny(String name) {
    return Method.named(name).with("widths", "4,4,4").with("batch", "2");
  }

  /** A simulation whose fitting or denoising takes only a few steps. */
  static Simulation brief(String name, Simulation simulation) {
    return switch (name) {
      case "latent" -> simulation.with("steps", "3");
      case "mswgan", "dcgan" -> simulation.with("iterations", "3");
      default -> simulation;
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"latent", "gansim", "mswgan", "dcgan", "unetgan"})
  void aBlockIsLearnedSavedAndSimulatedWithWells(String name) {
    Grid block = TestImages.bands(GridSpec.of(12, 8, 3), -3, 4);
    Path file = folder.resolve("m");
    tiny(name).train(List.of(block), Training.steps(6)).write(file);
    Model model = Model.read(file);
    GridSpec spec = GridSpec.of(11, 7, 3);
    Simulation simulation =
        brief(name, Simulation.of(spec).withWells(TestImages.wells(spec, 60, -3, 4)).withCount(3));

    Ensemble unaided = model.simulate(simulation);
    List<Grid> grids = unaided.toList();
    assertEquals(
        honoured(grids, unaided.knownCells()), unaided.honouredShare().orElseThrow(), 1e-12);
    assertTrue(honoured(grids, unaided.knownCells()) < 1);
    assertEquals(grids.get(2), model.simulate(simulation).get(2));

    Ensemble stamped = model.simulate(simulation.with("stamp", "yes"));
    assertEquals(1, honoured(stamped.toList(), stamped.knownCells()));
    assertEquals(
        honoured(grids, unaided.knownCells()), stamped.honouredShare().orElseThrow(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"latent", "gansim", "mswgan", "dcgan", "unetgan"})
  @Tag("slow")
  void aResumedRunGivesTheSameFile(String name) throws IOException {
    Path checkpoint = folder.resolve("checkpoint");
    tiny(name).train(List.of(MAP), Training.steps(8)).write(folder.resolve("whole"));
    AtomicInteger done = new AtomicInteger();
    Monitor stopper =
        new Monitor() {
          @Override
          public void trained(int stepsDone, int steps, double loss) {
            done.set(stepsDone);
          }

          @Override
          public boolean cancelled() {
            return done.get() >= 3;
          }
        };
    assertThrows(
        CancellationException.class,
        () ->
            tiny(name)
                .train(
                    List.of(MAP),
                    Training.steps(8).withCheckpoint(checkpoint).withMonitor(stopper)));
    Method.named(name)
        .train(List.of(MAP), Training.usual().resuming(checkpoint))
        .write(folder.resolve("resumed"));
    assertEquals(-1, Files.mismatch(folder.resolve("whole"), folder.resolve("resumed")));
  }

  @ParameterizedTest
  @CsvSource({
    "latent, preset, paper",
    "latent, every-level, no",
    "latent, well-loss, 0",
    "latent, denoising-loss, absolute",
    "latent, schedule, cosine",
    "gansim, critic-facies, no",
    "mswgan, latent, 3",
    "gansim, local, no",
    "gansim, preset, paper",
    "gansim, condition, 'probability,proportion'",
    "mswgan, activation, swish",
    "mswgan, condition, proportion"
  })
  void eachSwitchChangesTrainingAndStillFillsALargerGrid(
      String name, String setting, String value) {
    Training training = Training.steps(3).withPatch(GridSpec.of(8, 8));
    Model model = tiny(name).with(setting, value).train(List.of(MAP), training);
    assertFalse(
        Arrays.equals(
            tiny(name).train(List.of(MAP), training).provenance().losses(),
            model.provenance().losses()));
    Simulation larger = brief(name, Simulation.of(GridSpec.of(21, 9)));
    larger = setting.equals("condition") ? larger.withProportion("4", Volume.of(0.3)) : larger;
    assertEquals(21 * 9, LongStream.of(model.simulate(larger).get(0).counts()).sum());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixture", "network", "rejection"})
  @Tag("slow")
  void eachPosteriorHonoursWellsThatChanceMisses(String posterior) {
    Model model =
        tiny("mswgan")
            .with("widths", "8,8")
            .train(List.of(TestImages.bands(GridSpec.of(8, 8), 0, 1)), Training.steps(1));
    Simulation free = Simulation.of(GridSpec.of(16, 16)).withCount(12);
    Grid truth = model.simulate(free.withSeed(9)).get(0);
    Wells.Builder wells = Wells.builder();
    IntStream.range(0, 16)
        .filter(i -> i % 5 == 0)
        .forEach(i -> wells.add(i, i, truth.code(i, i, 0)));
    Simulation asked =
        free.withWells(wells.build()).with("posterior", posterior).with("well-weight", "20");
    Ensemble ensemble =
        model.simulate(posterior.equals("rejection") ? asked : asked.with("iterations", "100"));
    List<Grid> grids = ensemble.toList();
    assertTrue(honoured(model.simulate(free).toList(), ensemble.knownCells()) < 0.8);
    assertTrue(honoured(grids, ensemble.knownCells()) > 0.95);
    assertEquals(grids.size(), Set.copyOf(grids).size());
  }

  @Test
  void gansimCountsAWellInFullAtItsCoarsestLevel() {
    // Three facies at random miss a well by a square of about 2/3 or more.
    assertTrue(firstLossAtOneWell("gansim") > 0.2);
  }

  @Test
  void unetganAveragesItsLossAtTheWellsOverAllCells() {
    assertEquals(Math.log(3) / MAP.spec().cells(), firstLossAtOneWell("unetgan"), 0.003);
  }

  private static double firstLossAtOneWell(String name) {
    Method method = tiny(name).with("batch", "16").with("training-wells", "1,1");
    ToDoubleFunction<String> first =
        weight ->
            method
                .with("well-loss", weight)
                .train(List.of(MAP), Training.steps(9))
                .provenance()
                .losses()[0];
    return first.applyAsDouble("1") - first.applyAsDouble("0");
  }

  @Test
  void whatAMethodCannotDoIsRefused() {
    Model dcgan = tiny("dcgan").train(List.of(MAP), Training.steps(1));
    assertRefused(
        () -> dcgan.simulate(Simulation.of(GridSpec.of(17, 16))),
        "no larger than its patch, 16x16",
        "`patch`");
    assertRefused(
        () ->
            tiny("mswgan").with("condition", "probability").train(List.of(MAP), Training.steps(1)),
        "gansim");
    assertRefused(
        () -> tiny("gansim").with("widths", "8").train(List.of(MAP), Training.steps(1)),
        "2 to 8 even numbers");
  }

  private static double honoured(List<Grid> grids, KnownCells known) {
    return grids.stream()
        .flatMapToInt(
            grid ->
                IntStream.range(0, known.size())
                    .map(i -> grid.at(known.cell(i)) == known.facies(i) ? 1 : 0))
        .average()
        .orElseThrow();
  }
}
