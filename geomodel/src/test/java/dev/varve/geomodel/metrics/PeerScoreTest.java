package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.wells.Wells;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the independent scorer, on a reference that is one window, so that neither samples. */
class PeerScoreTest {
  private static final List<Facies> FACIES = List.of(Facies.of(0), Facies.of(3), Facies.of(4));

  @TempDir Path folder;

  @Test
  void agreesOnMaps() {
    compare(GridSpec.of(26, 17));
  }

  @Test
  void agreesOnBlocks() {
    compare(GridSpec.of(10, 9, 4));
  }

  private void compare(GridSpec spec) {
    String python = Prerequisites.program("python3").toString();
    String script = Prerequisites.checkout().resolve("bench/peer/score.py").toString();
    if (Child.of(python, "-c", "import numpy").status() != 0) {
      throw Prerequisites.missing("NumPy");
    }
    List<Grid> ensemble = List.of(streaks(spec, 1), streaks(spec, 2), streaks(spec, 3));
    List<Grid> reference = List.of(streaks(spec, 4));
    Path ours = folder.resolve("ours.npy");
    Path theirs = folder.resolve("theirs.npy");
    Grids.write(ours, ensemble);
    Grids.write(theirs, reference);
    String scores = Child.of(python, "-W", "ignore", script, ours, theirs).succeed();
    JsonObject expected = JsonParser.parseString(scores).getAsJsonObject();
    Findings findings =
        Evaluator.evaluate(
            new Inputs(
                ensemble, spec, reference, Wells.none(), null, spec, null, 2, Monitor.SILENT));
    Map<String, Double> found =
        findings.figures().stream().collect(Collectors.toMap(Figure::name, Figure::value));
    for (String name : List.of("proportion", "variogram", "connectivity", "patterns", "bodies")) {
      assertEquals(expected.get(name).getAsDouble(), found.get(name), 5.1e-5, name);
    }
  }

  private static Grid streaks(GridSpec spec, int seed) {
    Random random = new Random(seed);
    byte[] cells = new byte[spec.cells()];
    for (int i = 1; i < cells.length; i++) {
      cells[i] = random.nextInt(4) > 0 ? cells[i - 1] : (byte) random.nextInt(3);
    }
    return Grid.of(spec, FACIES, cells);
  }
}
