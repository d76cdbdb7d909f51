package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.field.KeyNames;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** synthesize field, init and run; and the frame's options of simulate and evaluate. */
@Tag("slow")
class StudyCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void makeField() {
    varve("synthesize", "field", "--grid", "16x12x7", "--out", folder).assertSucceeded();
  }

  @Test
  void everyOptionOfTrainAndSimulateIsAKey() {
    Set<String> keys = new HashSet<>(List.of("help", "stack-trace"));
    Stream.of(KeyNames.FIELD, KeyNames.TRAIN, KeyNames.SIMULATE, KeyNames.OF_COMMAND)
        .forEach(keys::addAll);
    for (String command : List.of("train", "simulate")) {
      assertEquals(
          List.of(),
          Main.commandLine().getSubcommands().get(command).getCommandSpec().options().stream()
              .map(option -> option.longestName().replaceFirst("^-+", ""))
              .filter(name -> !keys.contains(name))
              .toList());
    }
  }

  @Test
  void initSortsTheFilesInAnyOrderIntoAStudyThatChecks() throws IOException {
    Path study = Files.createDirectory(folder.resolve("my \"study\"")).resolve("a.toml");
    Object[] init = {
      "init", file("wells.csv"), file("image.gslib"), file("grid.roff"), "--out", study
    };
    varve(init).assertSucceeded();
    assertTrue(Files.readString(study).contains("grid = \"../grid.roff\""));
    Run check = varve("run", study, "--check").assertSucceeded();
    assertTrue(
        check.out().contains("Zone Shale: 192 cells in layers 4 to 4, of which wells fix 7"),
        check.out());
    assertTrue(check.out().contains("the image's cells are 30 by 30 by 1"), check.out());
    assertArrayEquals(new String[] {"a.toml"}, study.getParent().toFile().list());
    varve(init).assertRefused("would be lost");

    // Every key that the comments offer is one that a study takes.
    Files.writeString(
        study, Files.readString(study).replaceAll("(?m)^# ([a-z-]+ = |\\[property)", "$1"));
    varve("run", study, "--check").assertSucceeded();
  }

  @Test
  void theReportHasAPartForEachZoneAndKeepsNamesAsText() throws IOException {
    Files.writeString(
        file("wells.csv"), Files.readString(file("wells.csv")).replace("W-1", "<img src=x>"));
    Files.writeString(
        file("a.toml"),
        """
        grid = "grid.roff"
        zones = "grid.roff"
        wells = "wells.csv"
        out = ["a.npy", "a-{n}.grdecl"]
        porosity = { mud = 0.05, sand = 0.25, bank = 0.15 }
        report = "a.html"
        image = "image.gslib"
        steps = 2
        widths = [8, 8]
        no-check = true
        simulate.steps = 2
        blind-realizations = 2
        [zone."<b>"]
        code = 1
        proportion = { sand = 0.2 }
        [zone.Shale]
        constant = "mud"
        [zone.Lower]
        denoising = "steps.png"
        """);
    Run run = varve("run", file("a.toml")).assertSucceeded();
    assertTrue(run.out().matches("(?s).*<b> +sand +0\\.\\d+ +0\\.200 +0\\.\\d+.*"), run.out());
    String page = Files.readString(file("a.html"));
    assertFalse(page.contains("<img src=x>") || page.contains("<bdi><b>"));
    for (String part :
        List.of("Proportions", "Vertical proportion curves", "Sections through", "Blind wells")) {
      assertEquals(2, page.split("<h3>" + part, -1).length - 1, part);
    }
    assertTrue(
        Files.readString(file("a-0.grdecl")).contains("PORO") && Files.exists(file("steps.png")));

    Files.writeString(file("a.toml"), "facies = { sand = 4 }", StandardOpenOption.APPEND);
    varve("run", file("a.toml")).assertRefused("wells.csv, line", "facies = { 4 = CODE }");
  }

  @Test
  void simulateScalesOnlyIfAskedAndEvaluateFollowsIt() {
    Path model = file("a.model");
    varve(
            "train",
            file("image.gslib"),
            "--steps",
            2,
            "--widths",
            "8,8",
            "--no-check",
            "--out",
            model)
        .assertSucceeded();
    List<Object> simulate =
        List.of(
            "simulate",
            model,
            "--like",
            file("grid.roff"),
            "--wells",
            file("wells.csv"),
            "--steps",
            2,
            "-n",
            2,
            "--out",
            file("a.roff"));
    assertTrue(with(simulate).err().contains("--true-scale keeps their size, and --image-cell"));
    Run scaled = with(simulate, "--true-scale", "--azimuth", 60);
    assertFalse(scaled.err().contains("warning"), scaled.err());
    List<Grid> first = Grids.readAll(file("a.roff"));
    with(simulate, "--image-cell", "30,30,1", "--direction", 30);
    assertEquals(first, Grids.readAll(file("a.roff")));

    Run evaluated =
        with(
            List.of(
                "evaluate",
                file("a.roff"),
                "--reference",
                file("image.gslib"),
                "--wells",
                file("wells.csv")),
            "--true-scale",
            "--direction",
            15,
            "--model",
            model,
            "--blind-realizations",
            2);
    // 200 cells of 30 m are 120 of 50 m.
    assertTrue(evaluated.out().contains("leaves 120x120x26"), evaluated.out());
    assertTrue(evaluated.out().matches("(?s).*wells_honoured +1.0000.*brier.*"), evaluated.out());
  }

  private static Run with(List<Object> command, Object... more) {
    return varve(Stream.concat(command.stream(), Stream.of(more)).toArray()).assertSucceeded();
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
