package dev.varve.geomodel.field;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where zones come from, and what becomes of the wells in them. */
class ZonesTest {
  private static final String WELL_HEAD = "well,x,y,tvdss,facies,Zonelog\n";

  @TempDir Path folder;
  private Studies studies;

  @BeforeEach
  void makeField() {
    studies = new Studies(folder);
    studies.zones("zones.roff", Studies.GRID);
  }

  @Test
  void aPropertyGivesZonesByNameOrCodeOrWithoutTables() {
    for (String tables :
        List.of("[zone.upper]\n[zone.5]", "[zone.A]\ncode = 1\n[zone.Lower]", "")) {
      StudyPlan plan = studies.plan("zones = \"zones.roff\"\n" + tables);
      assertEquals(List.of(1440, 1440), Studies.activeCells(plan));
      assertTrue(plan.zones().get(0).grid().isActive(Studies.GRID.index(12, 0, 3)));
      assertFalse(plan.zones().get(0).grid().isActive(Studies.GRID.index(11, 0, 3)));
    }
    assertRefused(
        () -> studies.plan("zones = \"zones.roff\"\n[zone.Uper]"), "line 11", "\"Upper\"");
    StudyPlan part = studies.plan("zones = \"zones.roff\"\n[zone.Upper]");
    assertEquals(1440, part.grid().activeCells());
    assertTrue(part.messages().warnings().toString().contains("[5 Lower]"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void subgridsRunFromTheTopDown(boolean isDepth) {
    GridSpec spec = Studies.GRID.withDepth(isDepth).withSubgrids(List.of(1, 5));
    Grids.write(
        folder.resolve("grid.roff"), List.of(Grid.of(spec, List.of(Facies.of(1)), new byte[2880])));
    String text = "grid = \"grid.roff\"\nzones = \"grid.roff\"\nout = \"a.npy\"\n" + Studies.TINY;
    StudyPlan plan = StudyPlan.read(studies.write("a.toml", text + "[zone.Top]\n[zone.Base]"));
    assertEquals(List.of(480, 2400), Studies.activeCells(plan));
    assertEquals(isDepth ? 0 : 5, plan.zones().get(0).box().z());
  }

  @Test
  void surfacesOfAnotherResolutionBoundZonesThatShareNoCell() {
    // A plane, from a depth of 1000 m in the grid's west to 1012 m in its east.
    StringBuilder map =
        new StringBuilder("ncols 8\nnrows 7\nxllcorner 800\nyllcorner 1800\ncellsize 200\n");
    for (int i = 0; i < 56; i++) {
      map.append(999 + 2 * (i % 8)).append(i % 8 == 7 ? "\n" : " ");
    }
    studies.write("mid.asc", map.toString());
    StudyPlan plan =
        studies.plan("[zone.A]\nbase = \"mid.asc\"\n[zone.B]\ntop = \"mid.asc\"\nbase = 1010");
    for (int x = 0; x < 24; x++) {
      for (int z = 0; z < 6; z++) {
        boolean isAbove = 1001 + 2 * z < 1000 + 0.5 * (x + 0.5);
        assertEquals(isAbove, plan.zones().get(0).grid().isActive(Studies.GRID.index(x, 7, z)));
        assertEquals(
            !isAbove && z < 5, plan.zones().get(1).grid().isActive(Studies.GRID.index(x, 7, z)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|5|",
        "UPPER|lower|",
        "7|8|[zone.Upper]~zone-log = 7~[zone.Lower]~zone-log = [8, 9]"
      })
  void everySampleIsCountedOnce(String upper, String lower, String tables) {
    String rows =
        """
        A,1025,2025,990,sand,%1$s
        A,1025,2025,1000.5,sand,%1$s
        A,1025,2025,1001.0,sand,%1$s
        A,1025,2025,1001.5,mud,%1$s
        A,1025,2025,1005,sand,%1$s
        A,1025,2025,1007,bank,%2$s
        B,2025,2025,1005,sand,%2$s
        B,2025,2025,1007,mud,
        """;
    studies.write("w.csv", WELL_HEAD + rows.formatted(upper, lower));
    String keys = "zones = \"zones.roff\"\nwells = \"w.csv\"\n";
    StudyPlan plan = studies.plan(keys + (tables == null ? "" : tables.replace('~', '\n')));
    assertEquals(
        List.of(new WellCount("A", 3, 1, 1, 1), new WellCount("B", 1, 0, 1, 0)), plan.wells());
    assertEquals(0, WellCount.sum(studies.plan(keys + "zone-log = false").wells()).wrongZone());
  }

  @Test
  void aLogThatNamesNoZoneIsNotUsedAndWellsThatMissTheGridAreRefused() {
    studies.write("w.csv", WELL_HEAD + "A,1025,2025,1001,sand,32V\n");
    StudyPlan plan = studies.plan("zones = \"zones.roff\"\nwells = \"w.csv\"");
    assertEquals(1, plan.wells().get(0).used());
    assertTrue(plan.messages().warnings().toString().contains("names none of the zones"));
    studies.write("w.csv", WELL_HEAD + "A,25,25,1001,sand,1\n");
    assertRefused(() -> studies.plan("wells = \"w.csv\""), "line 10", "w.csv, line 2", "outside");
  }

  @Test
  void zonesKeepTheirOwnFaciesApartByCodes() {
    studies.write("w.csv", WELL_HEAD + "A,1025,2025,1001,1,\nA,1025,2025,1011,7,\n");
    String zones =
        """
        wells = "w.csv"
        [zone.A]
        layers = [1, 2]
        [zone.Seal]
        layers = 3
        constant = { salt = 9 }
        [zone.B]
        layers = [4, 6]
        names = { 1 = "reef" }
        """;
    assertRefused(() -> studies.plan(zones), "line 16", "1 reef", "1 sand", "codes");
    Grid field = studies.run(zones + "codes = { reef = 7 }\nproportion = { 7 = 0.4 }").get(0);
    assertEquals(
        "[0 mud, 1 sand, 2 bank, 7 reef, 9 salt]", FaciesNames.listed(field.facies()).toString());
    assertEquals(
        List.of(1, 9, 7), List.of(field.code(0, 0, 0), field.code(5, 5, 2), field.code(0, 0, 5)));
    for (int i = 0; i < 2880; i++) {
      int layer = i / 480;
      Set<Integer> allowed = layer < 2 ? Set.of(0, 1, 2) : layer == 2 ? Set.of(9) : Set.of(0, 7, 2);
      assertTrue(allowed.contains(field.facies().get(field.at(i)).code()));
    }
  }

  @Test
  void blockedWellsReadBackToTheSameCellsAndRunNoFormula() throws IOException {
    studies.write(
        "w.csv", WELL_HEAD + "\"=1+1,a\",1030,2060,1001.7,sand,\nB,1990,2025,1011,bank,\n");
    StudyPlan plan = studies.plan("wells = \"w.csv\"");
    BlockedWellsFile.write(folder.resolve("b.csv"), plan);
    assertEquals(
        "\"'=1+1,a\",1025,2075,1001,1,2,1,field,1,sand",
        Files.readAllLines(folder.resolve("b.csv")).get(1));
    KnownCells again = Wells.read(folder.resolve("b.csv")).block(Studies.GRID, plan.facies());
    assertEquals(
        List.of(24, 1, 2419, 2),
        List.of(again.cell(0), again.facies(0), again.cell(1), again.facies(1)));
    assertEquals(List.of(), again.warnings());
  }
}
