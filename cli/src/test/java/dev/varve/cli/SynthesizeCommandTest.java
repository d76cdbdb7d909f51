package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.synthesis.Generator;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

  @ParameterizedTest
  @CsvSource({"6, 1", "3, 3"})
  void savesTheValuesOfEachSample(int count, int threads) {
    Path file = folder.resolve("bars.npy");
    GridSpec spec = GridSpec.of(40, 40);
    Run.varve(
            "synthesize",
            "point-bars",
            "--grid",
            spec,
            "-n",
            count,
            "--threads",
            threads,
            "--set",
            "width=4",
            "--set",
            "direction=-30..30",
            "--out",
            file)
        .assertSucceeded();
    Generator generator = Generator.named("point-bars").with("width", 4).with("direction", -30, 30);
    List<Map<String, Double>> saved = ParameterFile.read(file, count);
    List<Grid> written = Grids.readAll(file);
    for (int i = 0; i < count; i++) {
      assertEquals(generator.values(spec, 0, i), saved.get(i));
      Grid expected = generator.sample(spec, 0, i);
      for (int cell = 0; cell < spec.cells(); cell++) {
        assertEquals(expected.at(cell), written.get(i).at(cell));
      }
    }
  }

  @Test
  void listsParametersWithoutAGrid() {
    String list = Run.varve("synthesize", "channels", "--list").assertSucceeded().out();
    assertTrue(list.contains("anticlockwise") && list.contains("7 (2D) or 11 (3D) cells"), list);
  }

  @ParameterizedTest
  @CsvSource({
    "width, NAME=VALUE",
    "'width=6,5', NAME=VALUE",
    "width=1...5, LOW..HIGH",
    "width=1e999, finite",
    "width=0..4, 1..500",
    "depth=3, thickness",
    "sinuosity=1.5, twice"
  })
  void refusesBadParameters(String assignment, String phrase) {
    Run.varve(
            "synthesize",
            "channels",
            "--grid=8x8",
            "--set=sinuosity=1",
            "--set",
            assignment,
            "--out",
            folder.resolve("a.npy"))
        .assertRefused(phrase);
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void refusesBadRequestsAndWritesNothing() {
    String out = "--out=" + folder.resolve("a.npy");
    Run.varve("synthesize", "reefs", "--grid=8x8", out).assertRefused("reefs", "channels");
    Run.varve("synthesize", "channels", "--grid=8x8", "-n=0", out).assertRefused("-n");
    Run.varve("synthesize", "channels", out).assertRefused("--grid");
    Run.varve("synthesize", "channels", "--grid=8x8").assertRefused("--out");
    Run.varve("synthesize", "channels", "--grid=8x8", "--out=" + folder.resolve("a.doc"))
        .assertRefused("a.doc", "npy");
    assertEquals(0, folder.toFile().list().length);
  }
}
