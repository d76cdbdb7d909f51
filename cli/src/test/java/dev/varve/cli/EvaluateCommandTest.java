package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  @TempDir Path folder;

  @Test
  void placesWellsAndSavesMaps() throws IOException {
    Path stack = file("stack.gslib", "3 1 1\n2\na\nb\n0 0\n0 7\n-999 -999\n");
    Path wells = file("wells.csv", "x,y,facies\n115,5,7\n");
    Path maps = folder.resolve("maps.gslib");
    Run run =
        varve(
            "evaluate",
            stack,
            "--wells",
            wells,
            "--origin",
            "100,0",
            "--cell",
            "10,10",
            "--maps",
            maps);
    assertTrue(
        run.assertSucceeded().out().matches("(?s).*wells_honoured +0.5000 +1.0000 +poor.*"),
        run.out());
    assertEquals(
        List.of(
            "3 1 1 10 10 1 100 0 0",
            "4",
            "frequency_0",
            "frequency_7",
            "variance",
            "entropy",
            "1.0 0.0 0.0 0.0",
            "0.5 0.5 0.5 1.0",
            "-999 -999 -999 -999"),
        Files.readAllLines(maps));

    Path array = folder.resolve("maps.npy");
    varve("evaluate", stack, "--maps", array).assertSucceeded();
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(array)).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(1, bytes.getFloat(bytes.limit() - 8));
    assertEquals(Float.NaN, bytes.getFloat(bytes.limit() - 4));
  }

  @Test
  void crossValidatesAndReports() throws IOException {
    Path image = folder.resolve("image.gslib");
    Path model = folder.resolve("model");
    Path out = folder.resolve("out.npy");
    Path report = folder.resolve("report.html");
    Path wells = file("wells.csv", "x,y,facies\n2,2,1\n12,3,0\n7,13,0\n");
    varve("synthesize", "channels", "--grid", "32x32", "--out", image).assertSucceeded();
    varve("train", image, "--no-check", "--steps", 1, "--widths", "8,8", "--out", model)
        .assertSucceeded();
    varve("simulate", model, "--grid", "16x16", "--wells", wells, "-n", 4, "--out", out)
        .assertSucceeded();
    Run run =
        varve(
            "evaluate",
            out,
            "--reference",
            image,
            "--wells",
            wells,
            "--model",
            model,
            "--blind-realizations",
            4,
            "--json",
            "--report",
            report);
    JsonObject json = JsonParser.parseString(run.assertSucceeded().out()).getAsJsonObject();
    JsonObject figures = json.getAsJsonObject("figures");
    assertEquals(1, figures.getAsJsonObject("wells_honoured").get("value").getAsDouble());
    // Only a model that saw the blind wells could be perfect after one step.
    assertTrue(figures.getAsJsonObject("brier").get("value").getAsDouble() > 0.05, run.out());
    assertFalse(json.getAsJsonArray("reliability").isEmpty());
    assertTrue(Files.readString(report).contains("Brier"));
  }

  @Test
  void theSandDecidesWhatCrosses() throws IOException {
    Path map = file("map.gslib", "3 2 1\n1\nv\n1\n2\n1\n0\n0\n0\n");
    String both = varve("evaluate", map).assertSucceeded().out();
    assertTrue(both.matches("(?s).*crossing_x +1.0000.*permeability_x +50.5.*"), both);
    String one = varve("evaluate", map, "--sand", 1).assertSucceeded().out();
    assertTrue(one.matches("(?s).*crossing_x +0.0000.*"), one);
  }

  @Test
  void theNotesNameTheOptionsInTheTableTheJsonAndTheReport() throws IOException {
    Path map = file("map.gslib", "3 2 1\n1\nv\n1\n1\n0\n0\n0\n0\n");
    Path report = folder.resolve("report.html");
    String table = varve("evaluate", map, "--report", report).assertSucceeded().out();
    String json = varve("evaluate", map, "--json").assertSucceeded().out();
    for (String text : List.of(table, json, Files.readString(report))) {
      assertTrue(text.contains("facies 1, the second commonest; --channel chooses another."));
      assertTrue(text.contains("facies 1, which is all but the commonest; --sand chooses others."));
    }
    String given = varve("evaluate", map, "--sand", 0).assertSucceeded().out();
    assertTrue(given.contains("Sand is taken to be facies 0, as --sand says."), given);
  }

  @Test
  void aReferenceThatCannotBeReadPointsToItsOwnOptions() throws IOException {
    Path map = file("map.gslib", "2 2 1\n1\nv\n0\n1\n1\n0\n");
    Path sizeless = file("sizeless.gslib", "title\n1\nv\n0\n1\n1\n0\n");
    varve("evaluate", map, "--reference", sizeless).assertRefused("--reference-grid");
  }

  @Test
  void theChannelsAndTheMudAreChosenByNameAsByCode() {
    Path grid = folder.resolve("named.vti");
    varve("synthesize", "channels", "--grid", "24x24x12", "--out", grid).assertSucceeded();
    assertEquals(
        varve("evaluate", grid, "--channel", 2).assertSucceeded().out(),
        varve("evaluate", grid, "--channel", "BANK").assertSucceeded().out());
    Run seismic = varve("seismic", grid, "--mud", "Bank,0", "--out", folder.resolve("s.npy"));
    assertTrue(seismic.assertSucceeded().err().contains("Taking [2, 0] for mud"), seismic.err());
  }

  @Test
  void refusesWhatCannotBeCompared() throws IOException {
    Path map = file("map.gslib", "2 2 1\n1\nv\n0\n1\n1\n0\n");
    Path section = file("section.gslib", "2 1 2\n1\nv\n0\n1\n1\n0\n");
    Path other = file("other.gslib", "2 2 1\n1\nv\n5\n6\n6\n5\n");
    varve("evaluate", map, "--reference", section).assertRefused("different planes");
    varve("evaluate", map, "--reference", other).assertRefused("no facies in common");
    varve("evaluate", map, section).assertRefused("one size");
    varve("evaluate", map, "--window", "3x3").assertRefused("at most 2x2");
    varve("evaluate", map, "--channel", 9).assertRefused("[0, 1]");
    varve("evaluate", map, "--sand", "1,gravel").assertRefused("gravel", "[0, 1]");
    varve("evaluate", map, "--maps", map).assertRefused("also an input");
    varve("evaluate", map, "--maps", folder.resolve("maps.png")).assertRefused(".vti");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
