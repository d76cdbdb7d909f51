package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrdeclTest {
  private static final String BLOCKS =
      "DIMENS\n2 1 2 /\nDX\n4*10 /\nDY\n4*20 /\nDZ\n4*2 /\nTOPS\n2*1500 /\n";

  // Two columns with a throw of 5 between them. The y axis points south.
  static final String FAULTED =
      """
      -- it's a comment / with a slash
      NOECHO   -- no data
      PINCH
        /
      MAPUNITS
       'METRES  ' /
      MAPAXES
       100 0 100 200 300 200 /
      SPECGRID
       2 1 2 1 F / ZCORN is only a remark here
      GDORIENT
      INC INC INC DOWN LEFT /
      COORD
       0 0 0 0 0 99  10 0 0 10 0 99  20 0 0 20 0 99
       0 8 0 0 8 99  10 8 0 10 8 99  20 8 0 20 8 99/
      ZCORN
       2*10 2*15 2*10 2*15  2*11 2*16 2*11 2*16--top layer
       2*11 2*16 2*11 2*16  2*12 2*17 2*12 2*17 /
      FAULTS
       'F 1' 1 1 1 1 1 2 X /
      /
      ACTNUM
       1 0 2*1 /
      PORO
       4*0.25 /
      facies
       1.0 77 2*3D0
      /
      ECHO
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.grdecl"), text);
  }

  @Test
  void readsCornersInMapCoordinatesAndMasksInactiveCells() throws IOException {
    Grid grid = Grids.read(file(FAULTED));
    assertEquals(List.of(Facies.of(1), Facies.of(3)), grid.facies());
    assertArrayEquals(new int[] {0, -1, 1, 1}, IntStream.range(0, 4).map(grid::at).toArray());
    assertFalse(grid.spec().isActive(1));
    assertEquals(new Point(120, 192, 17), grid.spec().corners().orElseThrow().corner(1, 0, 1, 7));
    Path copy = folder.resolve("copy.grdecl");
    Grids.write(copy, List.of(grid));
    assertEquals(grid, Grids.read(copy));
  }

  @Test
  void theWayOfSavingMakesNoDifference() throws IOException {
    Grid clean = Grids.read(file(FAULTED));
    Path other = folder.resolve("GRID.INC");
    assertEquals(clean, Grids.read(Files.writeString(other, FAULTED.replace("\n", "\r"))));
    assertEquals(
        clean,
        Grids.read(
            Files.writeString(other, FAULTED.replace("\n", "\r\n\r\n"), StandardCharsets.UTF_16)));
  }

  @Test
  void equalBlocksMakeARegularGridAndOthersCorners() throws IOException {
    assertEquals(
        GridSpec.of(2, 1, 2).withDepth(true).withOrigin(0, 0, 1500).withCell(10, 20, 2),
        Grids.readSpec(file(BLOCKS + "PORO\n4*0.2 /\n"), ReadOptions.defaults()));
    GridSpec uneven =
        Grids.readSpec(file(BLOCKS + "DZV\n2 5 /\nTOPS\n1500 1510 /\n"), ReadOptions.defaults());
    assertEquals(new Point(20, 20, 1517), uneven.corners().orElseThrow().corner(1, 0, 1, 7));
  }

  @Test
  void followsIncludesAndFindsAnyKeyword() throws IOException {
    Files.writeString(folder.resolve("rock types.inc"), "ROCKS\n4 5 6 7 /\n");
    Path deck = file(BLOCKS + "PERMX\n4*100 /\nINCLUDE\n './rock types.inc' /\n");
    assertEquals(6, Grids.read(deck).code(0, 0, 1));
    assertEquals(
        100,
        Grids.readAll(deck, ReadOptions.defaults().withVariable("permx")).get(0).code(0, 0, 0));
  }

  @Test
  void refusesWhatItWouldHaveToGuess() {
    assertRefused(() -> Grids.read(file("SATNUM\n4*1 /\n")), "`grid`");
    assertRefused(
        () -> Grids.read(file(BLOCKS + "FACIES\n3*1 /\n")), "line 11", "3 values", "needs 4");
    assertRefused(() -> Grids.read(file(BLOCKS + "FACIES\n1 2")), "after 2 values");
    assertRefused(() -> Grids.read(file(BLOCKS + "FACIES\n1 x 1 1 /")), "line 12", "\"x\"");
    assertRefused(() -> Grids.read(file(BLOCKS + "PORO\n4*0.2 /")), "not facies");
    assertRefused(() -> Grids.read(file(BLOCKS + "A\n4*1 /\nB\n4*2 /")), "`variable`");
    assertRefused(() -> Grids.read(file(BLOCKS + "INCLUDE\na.grdecl /")), "includes itself");
    assertRefused(() -> Grids.read(file(BLOCKS + "INCLUDE\nb /")), "missing");
    assertRefused(() -> Grids.read(file(FAULTED + "EQUALREG\nACTNUM 0 1 /\n/\n")), "EQUALREG");
    assertRefused(() -> Grids.read(file("DIMENS\n3*99999 /\nFACIES\n1 /")), "2,000,000,000");
    assertRefused(() -> Grids.read(file("DIMENS\n3*1000 /\nDX\n1000000000*1 /")), "memory");
  }

  @Test
  void damageGivesAResultOrARefusal() throws IOException {
    Random random = new Random(1);
    String likely = "0199999-e.*/' \nAX";
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text =
          new StringBuilder(trial % 2 == 0 ? FAULTED : BLOCKS + "SATNUM\n1 2*2 3 /\n");
      for (int i = 0; i <= trial % 3; i++) {
        int at = random.nextInt(text.length());
        String piece = String.valueOf(likely.charAt(random.nextInt(likely.length())));
        text.replace(at, at + random.nextInt(3), piece.repeat(random.nextInt(9) == 0 ? 8 : 1));
      }
      try {
        assertFalse(Grids.readAll(file(text.toString())).isEmpty());
      } catch (InputException e) {
        assertTrue(e.getMessage().contains("a.grdecl"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 500 && refused < 1900, refused + " were refused");
  }

  @Test
  void readsPublishedFiles() throws IOException {
    Path eme = Prerequisites.shared("data/xtgeo/eme_small_w_hole_grid_params.grdecl");
    Grid masked = Grids.read(eme);
    assertEquals("21x41x18", masked.spec().toString());
    assertEquals(0.462, Arrays.stream(masked.counts()).sum() / 15498.0, 5e-4);
    Grid whole = Grids.read(file(Files.readString(eme).replace("ACTNUM", "UNUSED")));
    assertEquals(0.652, whole.counts()[1] / 15498.0, 5e-4);

    Path spe = Prerequisites.shared("data/spe11");
    Grid geometry = Grids.read(spe.resolve("SPE11A_GRID_ECLIPSE_OCT23.GRDECL"));
    assertArrayEquals(new long[] {33600}, geometry.counts());
    ReadOptions none = ReadOptions.defaults();
    assertArrayEquals(
        TestGrids.codes(Grids.readAll(spe.resolve("spe11a_facies.npy"), none.withAxes("zx"))),
        TestGrids.codes(
            Grids.readAll(
                spe.resolve("SPE11A_SATNUM_ECLIPSE_OCT23.GRDECL"),
                none.withGrid(geometry.spec()))));
  }
}
