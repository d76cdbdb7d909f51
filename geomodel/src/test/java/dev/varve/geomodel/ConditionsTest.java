package dev.varve.geomodel;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConditionsTest {
  private static final GridSpec PATCH = GridSpec.of(16, 16);

  @Test
  @Tag("slow")
  void aModelFollowsEachConditionAndContinuesARegion() {
    Random random = new Random(1);
    List<Grid> images = new ArrayList<>();
    List<Map<String, Double>> parameters = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      images.add(stripes(i % 2 == 0, 0.2 + 0.6 * random.nextDouble(), random));
      parameters.add(Map.of("direction", i % 2 * 90.0));
    }
    Model model =
        Method.compact()
            .with("widths", "16,32,32")
            .with("condition", "probability,proportion,direction")
            .train(images, Training.steps(700).withParameters(parameters));
    Simulation some = Simulation.of(PATCH).withCount(64);

    assertEquals(
        0.3,
        mean(model, some.withProportion("1", Volume.of(0.3)), (grid, cell) -> grid.at(cell) == 1),
        0.04);
    BiPredicate<Grid, Integer> likeFirstColumn =
        (grid, cell) -> grid.at(cell) == grid.at(cell / 16 * 16);
    assertTrue(mean(model, some.withParameter("direction", Volume.of(0)), likeFirstColumn) > 0.9);
    assertTrue(mean(model, some.withParameter("direction", Volume.of(90)), likeFirstColumn) < 0.75);

    float[] rows = new float[16];
    IntStream.range(0, 16).forEach(y -> rows[y] = y / 4 % 2 == 0 ? 0.15f : 0.85f);
    Simulation soft = some.withProbabilities(Map.of("1", Volume.of(GridSpec.of(1, 16), rows)));
    BiPredicate<Grid, Integer> asBands = (grid, cell) -> grid.at(cell) == cell / 64 % 2;
    assertTrue(mean(model, soft, asBands) > 0.85);
    Wells against = Wells.builder().add(1.5, 1.5, 1).build();
    assertEquals(1, mean(model, soft.withWells(against), (grid, cell) -> grid.code(1, 1, 0) == 1));
    assertTrue(
        mean(model, some.withKnown(TestImages.bands(GridSpec.of(6, 16), 0, 1), 0, 0, 0), asBands)
            > 0.9);
  }

  @Test
  void conditionsGiveTheSameCellsInPieces() {
    GridSpec field = GridSpec.of(70, 40, 9);
    Model model =
        Method.compact()
            .with("widths", "8,8")
            .with("batch", "2")
            .with("rate", "0.05")
            .with("condition", "probability")
            .train(List.of(TestImages.bands(GridSpec.of(16, 16, 8), 0, 1)), Training.steps(12));
    float[] cube = RandomStream.of(1).uniform(Device.cpu(), field.cells()).toArray();
    Simulation plain = Simulation.of(field).with("steps", "2");
    Simulation soft = plain.withProbabilities(Map.of("1", Volume.of(field, cube)));
    Grid whole = model.simulate(soft).get(0);
    assertNotEquals(model.simulate(plain).get(0), whole);
    assertEquals(whole, model.simulate(soft.with("memory", "0.003")).get(0));
  }

  @Test
  void aModelsOwnSettingsTrainItAgainButOtherParametersDoNotResumeIt(@TempDir Path folder) {
    List<Grid> images = Collections.nCopies(2, TestImages.bands(PATCH, 0, 1));
    List<Map<String, Double>> table = List.of(Map.of("width", 1.0), Map.of("width", 3.0));
    Training training = Training.steps(1).resuming(folder.resolve("checkpoint"));
    Method method = Method.compact().with("widths", "8,8").with("condition", "width");
    Provenance made = method.train(images, training.withParameters(table)).provenance();
    assertEquals(Map.of("width", List.of(1.0, 3.0)), made.ranges());
    Method again = Method.named(made.method());
    for (Map.Entry<String, String> setting : made.settings().entrySet()) {
      again = again.with(setting.getKey(), setting.getValue());
    }
    assertArrayEquals(
        made.losses(),
        again.train(images, Training.steps(1).withParameters(table)).provenance().losses());
    assertRefused(
        () -> method.train(images, training.withParameters(List.of(table.get(1), table.get(0)))),
        "images and parameters");
  }

  @Test
  void aParameterCannotPassForAProportion() {
    List<Grid> images = Collections.nCopies(2, TestImages.bands(PATCH, 0, 1));
    Training training =
        Training.steps(1)
            .withParameters(List.of(Map.of("proportion.1", 1.0), Map.of("proportion.1", 3.0)));
    assertRefused(
        () -> Method.compact().with("condition", "proportion.1").train(images, training),
        "rename the parameter");
  }

  @Test
  void whatAMapHoldsInInactiveCellsDoesNotMatter() {
    Model model =
        Method.compact()
            .with("widths", "8,8")
            .with("condition", "proportion")
            .train(List.of(TestImages.bands(PATCH, 0, 1)), Training.steps(1));
    BitSet active = new BitSet();
    active.set(0, 100);
    List<Grid> results = new ArrayList<>();
    for (float filler : new float[] {0, 7}) {
      float[] shares = new float[PATCH.cells()];
      Arrays.fill(shares, filler);
      Arrays.fill(shares, 0, 100, 0.5f);
      Volume map = Volume.of(PATCH, shares);
      Simulation simulation = Simulation.of(PATCH.withActive(active)).with("steps", "1");
      results.add(
          model.simulate(simulation.withProportion("0", map).withProportion("1", map)).get(0));
    }
    assertEquals(results.get(0), results.get(1));
  }

  private static double mean(Model model, Simulation simulation, BiPredicate<Grid, Integer> holds) {
    return model.simulate(simulation).toList().stream()
        .flatMapToInt(
            grid -> IntStream.range(0, PATCH.cells()).map(cell -> holds.test(grid, cell) ? 1 : 0))
        .average()
        .orElseThrow();
  }

  private static Grid stripes(boolean alongX, double share, Random random) {
    int[] stripes = random.doubles(8).mapToInt(draw -> draw < share ? 1 : 0).toArray();
    byte[] cells = new byte[PATCH.cells()];
    IntStream.range(0, cells.length)
        .forEach(i -> cells[i] = (byte) stripes[(alongX ? i / 16 : i % 16) / 2]);
    return Grid.of(PATCH, List.of(Facies.of(0), Facies.of(1)), cells);
  }
}
