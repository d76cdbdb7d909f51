package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthesizeCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"set.npy, 1, 30, 3", "set.npy, 5, 2, 1", "set.gslib, 5, 11, 2"})
  void writesTheSeriesInOrderWhateverTheThreads(String name, int nz, int count, int threads) {
    Path file = folder.resolve(name);
    GridSpec spec = GridSpec.of(33, 40, nz);
    Run run =
        Run.varve(
            "synthesize",
            "channels",
            "--grid=" + spec,
            "-n=" + count,
            "--seed=-5",
            "--threads=" + threads,
            "--out=" + file);
    assertTrue(run.assertSucceeded().out().contains(file.toString()));
    List<Grid> written = Grids.readAll(file);
    assertEquals(count, written.size());
    for (int i = 0; i < count; i++) {
      Grid expected = Generator.named("channels").sample(spec, -5, i);
      for (int cell = 0; cell < spec.cells(); cell++) {
        assertEquals(expected.at(cell), written.get(i).at(cell));
      }
    }
  }

  @Test
  void refusesBadRequestsAndWritesNothing() {
    String out = "--out=" + folder.resolve("a.npy");
    Run.varve("synthesize", "reefs", "--grid=8x8", out).assertRefused("reefs", "channels");
    Run.varve("synthesize", "channels", "--grid=8x8", "-n=0", out).assertRefused("-n");
    Run.varve("synthesize", "channels", out).assertRefused("--grid");
    Run.varve("synthesize", "channels", "--grid=8x8", "--out=" + folder.resolve("a.doc"))
        .assertRefused("a.doc", "npy");
    assertEquals(0, folder.toFile().list().length);
  }
}
