package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainAndSimulateTest {
  @TempDir static Path shared;
  private static Path image;
  private static Path model;

  @TempDir Path folder;

  @BeforeAll
  static void trainOnce() {
    image = shared.resolve("image.gslib");
    model = shared.resolve("model");
    varve("synthesize", "channels", "--grid", "48x40", "--out", image).assertSucceeded();
    varve(train(model, "--steps", 300)).assertSucceeded();
  }

  @Test
  void wellsInRealCoordinatesAreHonouredAndThoseOutsideSkipped() throws IOException {
    Path wells =
        Files.writeString(folder.resolve("w.csv"), "x,y,facies\n1005,2001,2\n1125,2013,1\n5,5,0\n");
    Path out = folder.resolve("out.npy");
    Run run =
        varve(
                "simulate",
                model,
                "--grid",
                "13x7",
                "--origin",
                "1000,2000",
                "--cell",
                "10,2",
                "--wells",
                wells,
                "-n",
                3,
                "--out",
                out)
            .assertSucceeded();
    assertTrue(run.err().contains("warning") && run.err().contains("1 outside"), run.err());
    List<Grid> grids = Grids.readAll(out);
    assertEquals(3, grids.size());
    grids.forEach(
        grid -> assertEquals(List.of(2, 1), List.of(grid.code(0, 0, 0), grid.code(12, 6, 0))));
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() throws IOException {
    Path out = folder.resolve("out.npy");
    Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(model), 9000));
    varve("simulate", cut, "--grid", "8x8", "--out", out).assertRefused("cut", "truncated");
    varve("inspect", cut).assertRefused("truncated");
    varve("simulate", image, "--grid", "8x8", "--out", out).assertRefused("image.gslib", "not a");
    Path far = Files.writeString(folder.resolve("far.csv"), "x,y,facies\n99,1,0\n");
    varve("simulate", model, "--grid", "8x8", "--wells", far, "--out", out)
        .assertRefused("far.csv", "outside");
    Path odd = Files.writeString(folder.resolve("odd.csv"), "x,y,facies\n1,1,7\n");
    varve("simulate", model, "--grid", "8x8", "--wells", odd, "--out", out)
        .assertRefused("line 2", "7");
    varve("simulate", model, "--grid", "90000x90000", "--out", out).assertRefused("90000x90000");
    varve("train", image, "--out", image).assertRefused("also an input");
    varve(train(out, "--steps", 5, "--minutes", 1)).assertRefused("--minutes");
    assertFalse(Files.exists(out));
  }

  @Test
  void theMapsOfSimulateAreThoseOfEvaluate(@TempDir Path own) throws IOException {
    Path out = own.resolve("all.npy");
    Run.varve(
            "simulate",
            model,
            "--grid",
            "9x7",
            "-n",
            5,
            "--out",
            out,
            "--maps",
            own.resolve("a.gslib"))
        .assertSucceeded();
    Run.varve("evaluate", out, "--maps", own.resolve("b.gslib")).assertSucceeded();
    Map<String, Volume> ours = Grids.readVolumes(own.resolve("a.gslib"), ReadOptions.defaults());
    // A .npy does not list the facies that no realization has.
    Map<String, Volume> theirs = Grids.readVolumes(own.resolve("b.gslib"), ReadOptions.defaults());
    assertTrue(theirs.size() >= 4, theirs.keySet().toString());
    theirs.forEach(
        (name, map) ->
            IntStream.range(0, 63)
                .forEach(i -> assertEquals(map.at(i), ours.get(name).at(i), name)));
    Run.varve("simulate", model, "--grid", "9x7", "--out", out, "--maps", out)
        .assertRefused("two outputs");
  }

  @Test
  void theHelpGivesEachMethodsOwnDefaults() {
    String help = Run.varve("train", "--help").assertSucceeded().out().replaceAll("\\s+", " ");
    assertTrue(
        help.contains("dcgan: Patches in each step (default: 16, or 8 in 3D; paper: 64)."), help);
  }

  @Test
  void theHelpGroupsTheOptionsWithTheUsualOnesFirst() {
    assertHelpHasInOrder(
        "simulate",
        "Usual options:",
        "--grid",
        "--wells",
        "--out",
        "Where the grid lies:",
        "--origin",
        "Reading wells files:",
        "--collar",
        "Settings of compact:",
        "--servo",
        "The device:",
        "--tf32",
        "General options:",
        "--help");
    assertHelpHasInOrder(
        "train",
        "Usual options:",
        "--out",
        "--minutes",
        "Training data:",
        "--flip",
        "Settings of several methods:",
        "--batch",
        "Settings of compact:",
        "--blocks",
        "Settings of diffsim:",
        "--noise-levels");
  }

  private static void assertHelpHasInOrder(String command, String... lineStarts) {
    String help = varve(command, "--help").assertSucceeded().out();
    Iterator<String> lines =
        help.lines().map(line -> line.strip().replaceFirst("^-\\w, ", "")).iterator();
    for (String start : lineStarts) {
      boolean found = false;
      while (!found && lines.hasNext()) {
        found = lines.next().startsWith(start);
      }
      assertTrue(found, start + " is out of place in " + help);
    }
    assertFalse(help.contains("`"), help);
  }

  @Test
  void aProfileNamesTheOperations() {
    String err =
        varve(train(folder.resolve("m"), "--steps", 2, "--profile")).assertSucceeded().err();
    assertTrue(err.matches("(?s).*% +\\d+ +\\d+  ConvWeightGradient\\R.*"), err);
  }

  @Test
  void resumingAFinishedRunLeavesItsModel() throws IOException {
    byte[] before = Files.readAllBytes(model);
    assertTrue(
        varve("train", image, "--out", model, "--resume")
            .assertSucceeded()
            .out()
            .contains("finished"));
    varve(train(model, "--steps", 7, "--resume")).assertRefused("another run");
    varve("train", image, "--out", model, "--resume", "--patch", "16x16")
        .assertRefused("another run", "--patch 8x8, not 16x16");
    assertArrayEquals(before, Files.readAllBytes(model));
  }

  @Test
  void inspectSaysWhatMadeAModel() {
    JsonObject json =
        JsonParser.parseString(varve("inspect", model, "--json").assertSucceeded().out())
            .getAsJsonObject();
    assertEquals("model", json.get("kind").getAsString());
    assertEquals("8,8", json.getAsJsonObject("settings").get("widths").getAsString());
    assertEquals(300, json.get("steps_done").getAsInt());
  }

  @Test
  void divergenceKeepsTheLastGoodCheckpoint() {
    Path out = folder.resolve("m");
    Run run = varve(train(out, "--steps", 200, "--rate", "1e5"));
    assertEquals(1, run.status());
    assertTrue(
        run.err().contains("error: training diverged") && run.err().contains("m.checkpoint"),
        run.err());
    assertFalse(Files.exists(out));
    assertEquals(0, Model.read(folder.resolve("m.checkpoint")).provenance().losses().length);
    varve(train(out, "--steps", 200, "--resume", "--seed", 4)).assertRefused("--seed 0, not 4");
  }

  @Test
  void minutesBecomeAStepCountThatRepeatsTheRun() throws IOException {
    Path timed = folder.resolve("timed");
    varve(train(timed, "--minutes", 0.005)).assertSucceeded();
    Path counted = folder.resolve("counted");
    varve(train(counted, "--steps", Model.read(timed).provenance().steps())).assertSucceeded();
    assertArrayEquals(Files.readAllBytes(timed), Files.readAllBytes(counted));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void aKilledRunResumesToTheSameFile(boolean forcibly) throws Exception {
    Path out = folder.resolve("m");
    Path checkpoint = folder.resolve("m.checkpoint");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + Prerequisites.checkout().resolve("config/jvm.options"));
    // Interpreted, the run is sure to be far from its end when the signal comes.
    command.addAll(
        List.of("-Xint", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(train(out, "--steps", 300)).map(String::valueOf).forEach(command::add);
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    while (!Files.exists(checkpoint) && process.isAlive()) {
      Thread.sleep(10);
    }
    varve(train(out, "--steps", 1)).assertRefused("another run is making");
    if (forcibly) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    process.waitFor();
    int saved = Model.read(checkpoint).provenance().losses().length;
    assertTrue(forcibly || saved > 0, "a polite signal saves the steps so far");
    assertTrue(
        varve("train", image, "--out", out, "--resume")
            .assertSucceeded()
            .err()
            .contains("from step " + saved));
    assertArrayEquals(Files.readAllBytes(model), Files.readAllBytes(out));
    assertFalse(Files.exists(checkpoint));
  }

  @Test
  @Tag("slow")
  void theDemoWritesItsPictureAndItsReport() throws IOException {
    Run run =
        varve("demo", "--steps", 2, "-n", 3, "--out", folder.resolve("new")).assertSucceeded();
    Path picture = folder.resolve("new/demo.png");
    Path report = folder.resolve("new/report.html");
    assertTrue(run.out().strip().endsWith(report.toString()), run.out());
    String page = Files.readString(report);
    assertTrue(page.contains("3 realizations of 128x128") && page.contains("Training loss"));
    assertTrue(Files.size(picture) > 10_000);
    assertNotNull(Grids.readAll(folder.resolve("new/demo-realizations.npy")).get(2));
  }

  private static Object[] train(Path out, Object... more) {
    Stream<Object> usual =
        Stream.of(
            "train",
            image,
            "--widths",
            "8,8",
            "--patch",
            "8x8",
            "--batch",
            2,
            "--no-check",
            "--out",
            out);
    return Stream.concat(usual, Stream.of(more)).toArray();
  }
}
