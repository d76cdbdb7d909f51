package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands write continuous values in the formats that they write facies in. */
class MapFormatsTest {
  @TempDir Path folder;

  @Test
  void mapsGoToGrdeclAndAPngIsRefusedBeforeTheWork() {
    Path out = folder.resolve("set.npy");
    Path maps = folder.resolve("maps.grdecl");
    varve(
            "synthesize",
            "channels",
            "--grid",
            "32x32",
            "--out",
            out,
            "--maps",
            folder.resolve("a.png"))
        .assertRefused("only facies");
    assertFalse(Files.exists(out));
    varve("synthesize", "channels", "--grid", "32x32", "-n", 3, "--out", out, "--maps", maps)
        .assertSucceeded();
    String said = varve("inspect", maps).assertSucceeded().out();
    assertTrue(said.matches("(?s).*frequency_0.*frequency_1.*variance.*entropy.*"), said);
  }

  @Test
  void seismicInGrdeclHasItsEarliestSampleAtTheTop() {
    Path grid = folder.resolve("grid.npy");
    varve("synthesize", "channels", "--grid", "16x16x24", "--out", grid).assertSucceeded();
    Volume plain = seismic(grid, "a.npy");
    Volume deck = seismic(grid, "a.grdecl");
    assertTrue(deck.spec().isDepth());
    for (int cell = 0; cell < plain.spec().cells(); cell++) {
      assertEquals(plain.at(cell), deck.at(cell), 0);
    }
  }

  private Volume seismic(Path grid, String name) {
    varve("seismic", grid, "--out", folder.resolve(name)).assertSucceeded();
    return Grids.readVolumes(folder.resolve(name), ReadOptions.defaults())
        .values()
        .iterator()
        .next();
  }
}
