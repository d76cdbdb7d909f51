package dev.varve.geomodel.field;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study says, or does, about files that do not quite fit each other. */
class StudyChecksTest {
  @TempDir Path folder;

  @Test
  void aZoneThatItsLogLeavesWithoutWellsIsNamed() {
    Studies studies = new Studies(folder);
    studies.zones("zones.roff", Studies.GRID);
    studies.write(
        "wells.csv", "x,y,z,zone,facies\n1025,2025,1001,Upper,sand\n1025,2025,1011,Lower Fm,mud\n");
    List<String> warnings =
        studies.plan("zones = 'zones.roff'\nwells = 'wells.csv'").messages().warnings();
    assertTrue(
        warnings.get(0).matches("zone Lower has no well sample left.*\"Lower Fm\".*zone-log.*"),
        warnings.toString());
  }

  @Test
  void aMapOfAnotherCellSizeIsInterpolatedAtTheColumns() {
    Studies studies = new Studies(folder);
    String head =
        "ncols 2\nnrows 2\nxllcorner %s\nyllcorner 2000\ncellsize 600\n0.1 0.4\n0.1 0.4\n";
    studies.write("map.asc", head.formatted(1000));
    String keys = "proportion = { sand = 'map.asc' }";
    SimulationJob job = studies.plan(keys).zones().get(0).simulation().orElseThrow().checked();
    // The map's centres are at 1300 and 1900 m, and the ninth column's at 1425 m.
    assertEquals(0.1 + 0.3 * 125 / 600, ZoneSummary.expected(job, 8)[1], 1e-6);
    studies.write("map.asc", head.formatted(90_000));
    assertRefused(() -> studies.plan(keys), "line 10", "no data over the grid");
  }

  @Test
  void aMapOfTheGridsSizeIsPlacedByItsCoordinatesIfItCoversTheGrid() {
    Studies studies = new Studies(folder);
    String head = "ncols 24\nnrows 20\nxllcorner 1000\nyllcorner 2000\ncellsize 50\n";
    studies.write("map.asc", head + ("0.1 ".repeat(12) + "0.4 ".repeat(12) + "\n").repeat(20));
    // The same cells, counted from the north-east.
    String turned = Studies.TOP.replace("1000, 2000,", "2200, 3000,") + "rotation = 180\n";
    Path study = studies.write("a.toml", turned + Studies.TINY + "proportion.sand = 'map.asc'");
    SimulationJob job = StudyPlan.read(study).zones().get(0).simulation().orElseThrow().checked();
    assertEquals(0.4, ZoneSummary.expected(job, 0)[1], 1e-6);
  }

  @Test
  void aMapThatCoversOnlyOneZoneLiesAlikeOnAll() {
    Studies studies = new Studies(folder);
    String head = "ncols 24\nnrows 20\nxllcorner 1600\nyllcorner 2000\ncellsize 50\n";
    studies.write("map.asc", head + ("0.1 ".repeat(12) + "0.4 ".repeat(12) + "\n").repeat(20));
    studies.zones("zones.roff", Studies.GRID);
    // In this layer, Upper has only the eastern half.
    StudyPlan plan =
        studies.plan("zones = 'zones.roff'\nproportion.sand = 'map.asc'\nzone.Upper.layers = 3");
    SimulationJob job = plan.zones().get(0).simulation().orElseThrow().checked();
    assertEquals(0.4, ZoneSummary.expected(job, Studies.GRID.index(20, 0, 2))[1], 1e-6);
  }

  @Test
  void anArealTableServesAZoneBelowTheFirstLayer() {
    Studies studies = new Studies(folder);
    studies.write("trend.csv", "x,y,sand\n1025,2025,0.45\n");
    StudyPlan plan = studies.plan("[zone.A]\nlayers = [4, 6]\nproportion = 'trend.csv'");
    SimulationJob job = plan.zones().get(0).simulation().orElseThrow().checked();
    assertEquals(0.45, ZoneSummary.expected(job, Studies.GRID.index(0, 0, 4))[1], 1e-6);
  }

  @Test
  void aKnownGridMayHoldTheFaciesOfOtherZones() {
    Studies studies = new Studies(folder);
    byte[] cells = new byte[2880];
    Arrays.fill(cells, 2400, 2880, (byte) 1);
    Arrays.fill(cells, 1, 2400, Grid.NO_DATA);
    List<Facies> facies = List.of(Facies.of(1), Facies.of(9));
    Grids.write(folder.resolve("old.roff"), List.of(Grid.of(Studies.GRID, facies, cells)));
    StudyPlan plan = studies.plan("known = 'old.roff'\n[zone.A]\nlayers = [1, 5]");
    assertEquals(1, plan.zones().get(0).simulation().orElseThrow().checked().known().size());
  }

  @Test
  void anImageWithoutAUnitIsNotSilentlyTakenToBeInFeet() {
    Studies studies = new Studies(folder);
    GridSpec spec = Studies.GRID.withUnits("ft", "ft");
    Grids.write(
        folder.resolve("ft.grdecl"), List.of(Grid.of(spec, List.of(Facies.of(1)), new byte[2880])));
    Path study = studies.write("a.toml", "grid = 'ft.grdecl'\nout = 'a.npy'\n" + Studies.TINY);
    assertTrue(StudyPlan.read(study).messages().warnings().toString().contains("grid's feet"));
  }

  @Test
  void aZoneWithoutWellsCannotTakeTheirProportions() {
    Studies studies = new Studies(folder);
    studies.write("w.csv", "x,y,z,facies\n1025,2025,1001,sand\n");
    String keys =
        "wells = 'w.csv'\nproportion = 'wells'\nzone.A.layers = [1, 3]\nzone.B.layers = [4, 6]";
    assertRefused(() -> studies.plan(keys), "line 11", "zone B", "of its own");
  }

  @Test
  void aSampleOfAnotherZonesFaciesIsInConflict() {
    Studies studies = new Studies(folder);
    studies.write("w.csv", "well,x,y,z,facies\nA,1025,2025,1001,sand\nA,1025,2025,1009,salt\n");
    StudyPlan plan =
        studies.plan(
            "wells = 'w.csv'\nzone.A.layers = [1, 5]\nzone.B = { layers = 6, constant.salt = 9 }");
    assertEquals(List.of(new WellCount("A", 1, 0, 0, 1)), plan.wells());
    assertTrue(plan.messages().warnings().toString().matches(".*zone A.*only other zones.*"));
  }

  @Test
  void aDeviatedWellWithoutANameIsOneWell() {
    Studies studies = new Studies(folder);
    studies.write(
        "w.csv",
        "x,y,z,facies\n1025,2025,1001,1\n1060,2030,1003,1\n1110,2060,1005,1\n2025,2825,1001,0\n");
    ZoneWells wells = studies.plan("wells = 'w.csv'").zones().get(0).wells();
    assertEquals(List.of(3, 1), wells.apart().values().stream().map(List::size).toList());
  }

  @Test
  void aLogFromWellsWithoutFaciesIsSaidToLackThem() {
    Studies studies = new Studies(folder);
    studies.write("core.csv", "x,y,z,PORO\n1025,2025,1001,0.2\n");
    String keys = "[property.PORO]\nwells = 'core.csv'\nlog = 'PORO'\n";
    assertRefused(() -> studies.plan(keys), "no well gives the facies of 1 cell");
    assertTrue(
        studies
            .plan(keys + "mean = 0.2")
            .messages()
            .notes()
            .toString()
            .contains("no well gives the facies of 1 cell"));
  }

  @Test
  void anArrayOfZonesNeedNotHaveTheImagesAxes() {
    Studies studies = new Studies(folder);
    studies.zones("zones.npy", Studies.GRID);
    ZoneFile zones = ZoneFile.read(folder.resolve("zones.npy"), Studies.GRID, null, "zyx");
    assertEquals(2, zones.zones().size());
  }

  @Test
  void imagesMayBeNamedAfterZones() throws IOException {
    Studies studies = new Studies(folder);
    studies.zones("grid.roff", Studies.GRID);
    studies.zones("zones.gslib", GridSpec.of(24, 20, 6));
    Path image = Files.move(folder.resolve("image.gslib"), folder.resolve("zone1.gslib"));
    FieldFiles files =
        new FieldFiles(
            List.of(image, folder.resolve("zones.gslib")),
            Map.of(FieldFiles.Role.GRID, List.of(folder.resolve("grid.roff"))));
    assertEquals(List.of(image), files.of(FieldFiles.Role.IMAGE));
    assertEquals(List.of(folder.resolve("zones.gslib")), files.of(FieldFiles.Role.ZONES));
  }

  @Test
  void aPropertyCalledZoneIsNoImageEvenOnAnotherGrid() {
    Studies studies = new Studies(folder);
    studies.zones("grid.roff", Studies.GRID);
    Path zones = studies.write("fine.gslib", "2 2 1\n1\nZone\n1\n1\n2\n2\n");
    FieldFiles files =
        new FieldFiles(
            List.of(zones), Map.of(FieldFiles.Role.GRID, List.of(folder.resolve("grid.roff"))));
    assertEquals(List.of(zones), files.of(FieldFiles.Role.ZONES));
  }

  @Test
  void theReportScalesOnlyWhatItShowsOfAnImage() {
    // Whole, this image would have 12 billion of the grid's cells.
    StudyPlan plan = new Studies(folder).plan("image-cell = [5000, 5000, 200]");
    assertEquals("24x24", plan.zones().get(0).image().orElseThrow().spec().toString());
  }

  @Test
  void aMissedProportionIsWarnedOf() {
    StudyPlan plan = new Studies(folder).plan("proportion = { sand = 0.9 }");
    StudyResult result =
        StudyRun.run(plan, new StudyRunner.Local(Device.cpu()), Monitor.SILENT, false);
    assertTrue(
        result.missedProportions().stream()
            .anyMatch(one -> one.contains("of sand, where 0.900 was asked")));
  }

  @Test
  void aDeckWithMapAxesButNoMapUnitIsInItsGridUnit() {
    GridSpec image = GridSpec.of(4, 4, 4).withCell(30.48, 30.48, 1).withUnits("m", "m");
    GridSpec grid =
        Studies.GRID.withUnits("", "ft").withMapAxes(List.of(0.0, 1.0, 0.0, 0.0, 1.0, 0.0));
    assertEquals(100, ImageOnGrid.cellOf(image, grid).x(), 1e-9);
  }

  @Test
  void fipzonIsTheZonesAmongOtherKeywords() {
    Studies studies = new Studies(folder);
    studies.write(
        "zones.grdecl", "SPECGRID\n24 20 6 1 F /\nSATNUM\n2880*1 /\nFIPZON\n960*1 1920*2 /\n");
    assertEquals(List.of(960, 1920), Studies.activeCells(studies.plan("zones = 'zones.grdecl'")));
    assertRefused(
        () -> studies.plan("zones = 'zones.grdecl'\nzones-variable = 'x'"), "\"zones-variable\"");
  }

  @Test
  void withAModelTheOnlyGridOfFaciesIsTheFields() {
    Path grid = folder.resolve("old.vti");
    Grid image = Generator.named("channels").sample(Studies.GRID.withDepth(false), 1, 0);
    Grids.write(grid, List.of(image));
    FieldFiles files =
        new FieldFiles(
            List.of(grid),
            Map.of(FieldFiles.Role.MODEL, List.of(new Studies(folder).write("a.model", ""))));
    assertEquals(List.of(grid), files.of(FieldFiles.Role.GRID));
  }
}
