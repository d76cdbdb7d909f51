package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.geomodel.wells.Wells;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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

  @Test
  @Tag("slow")
  void agreesOnCrossingAndFlow() {
    GridSpec spec = GridSpec.of(40, 30);
    Grid ours = streaks(spec, 1);
    for (String axis : List.of("x", "y")) {
      JsonObject expected = continuity(ours, "3,4", axis);
      Map<String, Double> found = figures(List.of(ours), List.of(ours), List.of("3", "4"));
      double flow = expected.get("flow").getAsDouble();
      assertEquals(flow, found.get("permeability_" + axis), 2e-3 * flow);
      assertEquals(expected.get("crossing").getAsDouble(), found.get("crossing_" + axis), 5.1e-4);
    }
  }

  @Test
  @Tag("slow")
  void agreesOnCrossingInBlocks() {
    Grid ours = streaks(GridSpec.of(20, 9, 4), 1);
    Map<String, Double> found = figures(List.of(ours), List.of(ours), List.of("3"));
    for (String axis : List.of("x", "y")) {
      double expected = continuity(ours, "3", axis).get("crossing").getAsDouble();
      assertEquals(expected, found.get("crossing_" + axis), 5.1e-4);
    }
  }

  @Test
  @Tag("slow")
  void agreesOnTheDeadEndsOfSeveredChannels() {
    Grid whole = Generator.named("channels").sample(GridSpec.of(96, 96), 0, 0);
    byte[] cells = new byte[whole.spec().cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (Math.abs(i % 96 - 48) < 6 ? 0 : whole.at(i));
    }
    Grid severed = Grid.of(whole.spec(), whole.facies(), cells);
    double expected = continuity(severed, "1", "x").get("ends").getAsDouble();
    assertTrue(expected > 0);
    // The two thin by different rules, and so may differ on a blunt end.
    assertEquals(
        expected, figures(List.of(severed), List.of(), List.of()).get("dead_ends"), expected / 4);
  }

  private void compare(GridSpec spec) {
    List<Grid> ensemble = List.of(streaks(spec, 1), streaks(spec, 2), streaks(spec, 3));
    List<Grid> reference = List.of(streaks(spec, 4));
    JsonObject expected = peer("score.py", "numpy", ensemble, reference);
    Map<String, Double> found = figures(ensemble, reference, List.of());
    for (String name : List.of("proportion", "variogram", "connectivity", "patterns", "bodies")) {
      assertEquals(expected.get(name).getAsDouble(), found.get(name), 5.1e-5, name);
    }
  }

  private JsonObject continuity(Grid grid, String sand, String axis) {
    List<Grid> one = List.of(grid);
    return peer("continuity.py", "scipy, skimage", one, one, sand, axis, grid.spec());
  }

  private JsonObject peer(
      String script, String modules, List<Grid> ensemble, List<Grid> reference, Object... more) {
    // The system's packages are not seen by every Python on the PATH.
    String python =
        Stream.of(Prerequisites.program("python3"), Path.of("/usr/bin/python3"))
            .filter(Files::isExecutable)
            .map(Path::toString)
            .filter(one -> Child.of(one, "-c", "import " + modules).status() == 0)
            .findFirst()
            .orElseThrow(() -> Prerequisites.missing("Python with " + modules));
    Path ours = folder.resolve("ours.npy");
    Path theirs = folder.resolve("theirs.npy");
    Grids.write(ours, ensemble);
    Grids.write(theirs, reference);
    Path file = Prerequisites.checkout().resolve("bench/peer").resolve(script);
    String[] rest = Stream.of(more).map(String::valueOf).toArray(String[]::new);
    Child child = Child.of(python, "-B", "-W", "ignore", file, ours, theirs).with(rest);
    return JsonParser.parseString(child.succeed()).getAsJsonObject();
  }

  private static Map<String, Double> figures(
      List<Grid> ensemble, List<Grid> reference, List<String> sand) {
    GridSpec spec = ensemble.get(0).spec();
    EvaluationResult result =
        Evaluator.evaluate(
            new EvaluationInputs(
                ensemble,
                spec,
                reference,
                Wells.none(),
                null,
                FrameSettings.NONE,
                spec,
                null,
                sand,
                2,
                Monitor.SILENT,
                EvaluationInputs.NO_HINTS));
    return result.figures().stream().collect(Collectors.toMap(Figure::name, Figure::value));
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
