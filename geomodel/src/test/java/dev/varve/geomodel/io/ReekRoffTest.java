package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public Reek field, as RMS exported it. */
class ReekRoffTest {
  private static final ReadOptions USUAL = ReadOptions.defaults();
  private static final int ACTIVE = 35_838;

  private static Path reek(String name) {
    return Prerequisites.shared("data/reek/" + name);
  }

  @Test
  void theGridIsThatOfTheGrdeclFile() {
    GridSpec roff = Grids.readSpec(reek("reek_sim_grid.roff"), USUAL);
    GridSpec grdecl = Grids.readSpec(reek("reek_sim_grid.grdecl"), USUAL);
    assertEquals("40x64x14", roff.toString());
    assertEquals(ACTIVE, roff.activeCells());
    assertEquals(inactive(grdecl), inactive(roff));
    Corners corners = roff.corners().orElseThrow();
    // The GRDECL file has three decimals.
    assertArrayEquals(grdecl.corners().orElseThrow().coord(), corners.coord(), 7e-4);
    assertArrayEquals(grdecl.corners().orElseThrow().zcorn(), corners.zcorn(), 7e-5);
  }

  @Test
  void discretePropertiesHaveTheirNamesAndCounts() {
    Grid facies = Grids.read(reek("reek_sim_facies2.roff"));
    assertCounts(facies, "[0 SHALE, 1 FINESAND, 2 COARSESAND]", 20_967, 14_421, 452);
    Grid zones = Grids.read(reek("reek_sim_zone.roff"));
    assertCounts(
        zones, "[1 Below_Top_reek, 2 Below_Mid_reek, 3 Below_Low_reek]", 12_800, 12_800, 10_212);
    assertEquals(12_800, IntStream.range(0, 5 * 40 * 64).filter(i -> zones.at(i) == 0).count());
    double[] shares = new double[3];
    long[] cells = zones.counts();
    for (int i = 0; i < zones.spec().cells(); i++) {
      if (zones.at(i) != Grid.NO_DATA && facies.at(i) == 1) {
        shares[zones.at(i)] += 1.0 / (double) cells[zones.at(i)];
      }
    }
    assertArrayEquals(new double[] {0.33, 0.37, 0.54}, shares, 0.005);
    Grid fine = Grids.read(reek("geogrid--facies.roff"));
    assertEquals("80x128x56", fine.spec().toString());
    assertCounts(fine, "[0 Background, 1 Channel, 2 Crevasse]", 279_359, 262_784, 31_233);
  }

  @Test
  void continuousPropertiesHaveTheirMeans() {
    Volume porosity = Grids.readVolumes(reek("reek_sim_poro.roff"), USUAL).get("PORO");
    assertMean(porosity, 0.16774, 5e-6);
    assertArrayEquals(
        new float[] {0.17749f, 0.14942f, 0.13877f},
        new float[] {porosity.at(0), porosity.at(1), porosity.at(2)},
        5e-6f);
    assertMean(Grids.readVolumes(reek("reek_sim_permx.roff"), USUAL).get("PERMX"), 984.24, 5e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"roff", "roffasc"})
  void aGridWithPropertiesIsReadAndRewrittenExactly(String extension, @TempDir Path folder) {
    Path file = reek("reek_grd_w_props." + extension);
    Map<String, Volume> all = Grids.readVolumes(file, USUAL);
    assertEquals(List.of("PORV", "PORO", "EQLNUM", "FIPNUM"), List.copyOf(all.keySet()));
    assertMean(all.get("PORO"), 0.16774, 5e-6);
    List<Grid> regions = Grids.readAll(file, USUAL.withVariable("FIPNUM"));
    assertCounts(regions.get(0), "[1 FIPA, 2 FIPB]", 17_527, 18_311);
    assertEquals(Grids.readSpec(reek("reek_sim_grid.roff"), USUAL), regions.get(0).spec());
    Path copy = folder.resolve("copy." + extension);
    Grids.write(copy, regions);
    assertEquals(regions, Grids.readAll(copy));
  }

  private static void assertCounts(Grid grid, String names, long... counts) {
    assertEquals(names, FaciesNames.listed(grid.facies()).toString());
    assertArrayEquals(counts, grid.counts());
  }

  private static void assertMean(Volume volume, double mean, double tolerance) {
    assertEquals(ACTIVE, volume.statistics().getCount());
    assertEquals(mean, volume.statistics().getAverage(), tolerance);
  }

  private static List<Integer> inactive(GridSpec spec) {
    return IntStream.range(0, spec.cells()).filter(i -> !spec.isActive(i)).boxed().toList();
  }
}
