package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Known regions, masks and proportions from files that describe the grid in another way. */
class GridsOnTheGridTest {
  private static final List<Facies> NAMED = List.of(new Facies(0, "mud"), new Facies(1, "sand"));
  private static final GridSpec DEPTH =
      GridSpec.of(4, 3, 2).withOrigin(1000, 2000, 98).withCell(30.48, 30.48, 1).withDepth(true);
  private static final GridSpec ELEVATION = DEPTH.withDepth(false).withOrigin(1000, 2000, -100);

  @TempDir static Path folder;
  private static Path model;
  private static Path like;

  @BeforeAll
  static void trainOnce() {
    model = folder.resolve("model");
    like = write("like.grdecl", DEPTH, NAMED, 1);
    Path image = write("image.vti", GridSpec.of(8, 8, 4), NAMED, 1);
    varve("train", image, "--widths", "4,4", "--steps", 1, "--no-check", "--out", model)
        .assertSucceeded();
  }

  @Test
  void aKnownRegionIsMatchedByName() {
    Path swapped =
        write("swapped.vti", DEPTH, List.of(new Facies(0, "Sand"), new Facies(1, "mud")), 1);
    Grid grid = simulate("--known", swapped);
    assertEquals(List.of(1, 0), List.of(grid.code(0, 0, 0), grid.code(0, 0, 1)));
  }

  @Test
  void aKnownRegionMayBeRoundedDifferently() {
    Path rounded =
        write("rounded.vti", DEPTH.withCell(30.47999954, 30.48, 1).withRotation(1e-6), NAMED, 1);
    assertEquals(1, simulate("--known", rounded).code(3, 2, 1));
  }

  @Test
  void aFileOfElevationsKeepsItsTopOnTop() {
    Path onTop = write("elevation.gslib", ELEVATION, List.of(Facies.of(0), Facies.of(1)), 1);
    Grid known = simulate("--known", onTop, "--known-at", "0,0,0");
    assertEquals(List.of(1, 0), List.of(known.code(0, 0, 0), known.code(0, 0, 1)));
    Grid masked = simulate("--active", onTop);
    assertTrue(masked.at(0) != Grid.NO_DATA && masked.at(12) == Grid.NO_DATA);
    Grid steered = simulate("--proportion", "sand=" + onTop);
    int sandOnTop =
        IntStream.range(0, 12)
            .map(i -> steered.code(i % 4, i / 4, 0) - steered.code(i % 4, i / 4, 1))
            .sum();
    assertTrue(sandOnTop > 6, "more sand cells on top: " + sandOnTop);
  }

  @Test
  void aMaskBesideActiveCellsIsNotIgnoredInSilence() {
    Path mask = write("mask.roff", DEPTH, NAMED, 1);
    Run run =
        varve(
            "simulate", model, "--like", like, "--active", mask, "--out", folder.resolve("m.vti"));
    assertTrue(run.assertSucceeded().err().contains("not its property \"facies\""), run.err());
  }

  private static Grid simulate(Object... options) {
    Path out = folder.resolve("out.vti");
    Stream<Object> usual = Stream.of("simulate", model, "--like", like, "--out", out);
    varve(Stream.concat(usual, Stream.of(options)).toArray()).assertSucceeded();
    return Grids.read(out);
  }

  /** A grid with the second facies in one layer, and the first in the others. */
  private static Path write(String name, GridSpec spec, List<Facies> facies, int layer) {
    byte[] cells = new byte[spec.cells()];
    Arrays.fill(
        cells, spec.index(0, 0, layer), spec.index(0, 0, layer) + spec.nx() * spec.ny(), (byte) 1);
    Grids.write(folder.resolve(name), List.of(Grid.of(spec, facies, cells)));
    return folder.resolve(name);
  }
}
