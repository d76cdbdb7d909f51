package dev.varve.geomodel.field;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.frames.ImageOnGrid;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.Device;
import java.nio.file.Path;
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
