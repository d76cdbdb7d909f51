package dev.varve.geomodel;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The servo, on a model that was not trained on proportions. */
class ProportionsTest {
  private static final GridSpec FIELD = GridSpec.of(120, 1, 100);
  private static final Simulation ONE = Simulation.of(FIELD).with("steps", "16");
  private static Model model;
  private static double inImage;

  // A section whose top and base hold only facies 0, which patches mostly miss.
  @BeforeAll
  static void train() {
    GridSpec spec = GridSpec.of(200, 1, 48);
    Grid boxes = ScalesTest.boxes(spec, GridSpec.of(7, 1, 7));
    byte[] cells = new byte[spec.cells()];
    IntStream.range(6 * 200, 42 * 200).forEach(i -> cells[i] = (byte) boxes.at(i));
    Grid image = Grid.of(spec, boxes.facies(), cells);
    inImage = share(image, cell -> true);
    model =
        Method.compact()
            .with("widths", "12,12")
            .with("batch", "4")
            .with("fine-patch", "16x1x16")
            .train(List.of(image), Training.steps(200).withPatch(GridSpec.of(32, 1, 32)));
  }

  @Test
  void aLargeGridHasTheWholeImagesProportions() {
    model
        .simulate(ONE.withCount(3))
        .forEach(grid -> assertEquals(inImage, share(grid, cell -> true), 0.02));
  }

  @Test
  void aSmallGridVariesAsAWindowDoesUnlessItIsHeld() {
    Simulation small = Simulation.of(GridSpec.of(32, 1, 32)).withCount(24).with("steps", "16");
    assertTrue(spread(small) > 2 * spread(small.with("servo", "yes")));
  }

  @Test
  void aNumberIsMetAndOneFarFromTheImagesIsWarnedOf() {
    for (double asked : new double[] {0.3, 0.65}) {
      Ensemble ensemble = model.simulate(ONE.withProportion("1", Volume.of(asked)));
      assertEquals(asked, share(ensemble.get(0), cell -> true), 0.02);
      assertEquals(
          asked > 0.6, ensemble.warnings().toString().contains("far from the training image's"));
    }
  }

  @Test
  void aCurveIsMetInEachFifthWhicheverWayTheLayersRun() {
    float[] curve = new float[100];
    IntStream.range(0, 100).forEach(z -> curve[z] = 0.15f + 0.005f * (z + 0.5f));
    for (GridSpec spec : List.of(FIELD, FIELD.withDepth(true))) {
      Simulation asked =
          Simulation.of(spec)
              .with("steps", "16")
              .withProportion("1", Volume.of(GridSpec.of(1, 1, 100), curve));
      Grid grid = model.simulate(asked).get(0);
      IntStream.range(0, 5)
          .forEach(i -> assertEquals(0.2 + 0.1 * i, share(grid, cell -> cell / 2400 == i), 0.04));
    }
  }

  @Test
  void onlyTheSimulatedCellsCount() {
    BitSet active = new BitSet();
    active.set(0, 9000);
    Grid sand = TestImages.bands(GridSpec.of(120, 1, 25), 1);
    Simulation asked =
        Simulation.of(FIELD.withActive(active))
            .with("steps", "16")
            .withKnown(sand, 0, 0, 0)
            .withProportion("1", Volume.of(0.3));
    assertEquals(
        0.3, share(model.simulate(asked).get(0), cell -> cell >= 3000 && cell < 9000), 0.02);
  }

  @Test
  void aSmallHoleInALargeKnownGridIsNotHeld() {
    Simulation hole = ONE.withKnown(TestImages.bands(GridSpec.of(120, 1, 90), 0), 0, 0, 0);
    assertEquals(model.simulate(hole.with("servo", "no")).get(0), model.simulate(hole).get(0));
  }

  @Test
  void aModelOfFormat1FollowsAProportionToo() {
    Model old = Model.read(ReleasedFormatsTest.FORMAT_1.resolve("compact.model"));
    Simulation plain = Simulation.of(GridSpec.of(64, 64));
    double[] got =
        DoubleStream.of(0.1, 0.7)
            .map(
                asked ->
                    share(
                        old.simulate(plain.withProportion("4", Volume.of(asked))).get(0),
                        cell -> true))
            .toArray();
    // This model knows its one image by heart, and so gives way only a little.
    assertTrue(got[1] > got[0], Arrays.toString(got));
    assertEquals(old.simulate(plain.with("servo", "no")).get(0), old.simulate(plain).get(0));
  }

  @Test
  void whatCannotBeMetIsRefused() {
    Volume half = Volume.of(0.6);
    assertRefused(
        () -> model.simulate(ONE.withProportion("0", half).withProportion("1", half)),
        "proportions sum to 1.2");
    assertRefused(
        () -> model.simulate(ONE.withProportion("1", half).with("servo", "no")), "`servo` no");
    Model gan = Model.read(ReleasedFormatsTest.FORMAT_1.resolve("unetgan.model"));
    assertRefused(
        () -> gan.simulate(Simulation.of(GridSpec.of(16, 16)).withProportion("4", half)),
        "`condition` proportion");
  }

  private static double spread(Simulation simulation) {
    double[] shares =
        model.simulate(simulation).toList().stream()
            .mapToDouble(grid -> share(grid, cell -> true))
            .sorted()
            .toArray();
    return shares[shares.length - 3] - shares[2];
  }

  private static double share(Grid grid, IntPredicate counts) {
    return IntStream.range(0, grid.spec().cells())
        .filter(counts)
        .map(cell -> grid.at(cell) == 1 ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
