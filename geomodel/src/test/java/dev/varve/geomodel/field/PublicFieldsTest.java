package dev.varve.geomodel.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.study.Study;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of public data, from their own files, with models that are trained only briefly. */
class PublicFieldsTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void reekHoldsItsWellsAndItsSandInEveryZone() throws IOException {
    String text =
        """
        grid = '%1$s/reek_sim_grid.roff'
        zones = '%1$s/reek_sim_zone.roff'
        wells = ['%1$s/OP_*.w', '%1$s/WI_*.w']
        out = "real-{n}.roff"
        image = '%1$s/geogrid--facies.roff'
        image-cell = [80, 80, 0.8]
        direction = 120
        steps = 500
        patch = "32x32x16"
        zone.Below_Top_reek.proportion.Channel = 0.33
        zone.Below_Mid_reek.proportion.Channel = 0.37
        zone.Below_Low_reek.proportion.Channel = 0.54
        """;
    StudyPlan plan = run(text.formatted(Prerequisites.shared("data/reek")));
    WellCount all = WellCount.sum(plan.wells());
    assertEquals(
        1 / 3.0,
        all.wrongZone() / (double) (all.used() + all.inConflict() + all.wrongZone()),
        0.04);
    Grid field = Grids.read(folder.resolve("real-0.roff"));
    double[] asked = {0.33, 0.37, 0.54};
    for (int i = 0; i < 3; i++) {
      assertEquals(asked[i], Studies.share(field, plan.zones().get(i).grid(), 1), 0.03);
      assertWellsHold(plan.zones().get(i), field, 20);
    }
  }

  @Test
  void anAquiferBetweenTwoSurfacesHoldsArchPysBoreholes() throws IOException {
    String head = "ncols 2\nnrows 2\nxllcorner -1500\nyllcorner -1500\ncellsize 3000\n";
    Files.writeString(folder.resolve("top.asc"), head + "190 170\n190 170\n");
    Files.writeString(folder.resolve("base.asc"), head + "120 120\n90 90\n");
    String text =
        """
        grid = [30, 30, 25]
        cell = [100, 100, 8]
        wells = '%1$s/P1.fd'
        collars = '%1$s/P1.lbh'
        out = "aquifer.vti"

        [zone.Aquifer]
        top = "top.asc"
        base = "base.asc"
        image = '%1$s/ti_channels_strebelle3D_125x125x9.gslib'
        image-cell = [50, 50, 4]
        facies = { Clay = 0, Silt = 0, Sand = 1, Gravel = 1 }
        proportion = "wells"
        steps = 2
        widths = [8, 8]
        simulate.steps = 4
        """;
    StudyPlan plan = run(text.formatted(Prerequisites.shared("data/archpy")));
    Grid aquifer = Grids.read(folder.resolve("aquifer.vti"));
    // In the south-west, the top is at 190 m and the base at 90.5 m.
    assertEquals(
        IntStream.rangeClosed(11, 23).boxed().toList(),
        IntStream.range(0, 25).filter(z -> aquifer.at(z * 900) != Grid.NO_DATA).boxed().toList());
    assertWellsHold(plan.zones().get(0), aquifer, 100);
  }

  private StudyPlan run(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("study.toml"), text);
    Study.read(file).run();
    return StudyPlan.read(file);
  }

  private static void assertWellsHold(Zone zone, Grid field, int fewest) {
    KnownCells known = zone.wells().known();
    assertTrue(known.size() >= fewest, known.size() + " cells");
    for (int i = 0; i < known.size(); i++) {
      assertEquals(
          zone.facies().get(known.facies(i)).code(),
          field.facies().get(field.at(known.cell(i))).code());
    }
  }
}
