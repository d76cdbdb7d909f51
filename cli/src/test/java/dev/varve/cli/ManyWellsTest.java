package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyWellsTest {
  @TempDir Path folder;

  private static Path fault(String name) {
    return Prerequisites.checkout().resolve("geomodel/src/test/resources/faults/" + name);
  }

  @Test
  void theListOfWellsEndsAtTheRealizations() throws IOException {
    Path grid = fault("column.gslib");
    Path one = fault("v12-ekb.las");
    Path other = fault("desurveyed.csv");
    Run apart = varve("evaluate", grid, grid, "--depth", "--wells", one, "--wells", other);
    Run together = varve("evaluate", "--depth", grid, "--wells", one, other, grid);
    assertEquals(apart.assertSucceeded().out(), together.assertSucceeded().out());
    varve("evaluate", grid, "--wells", one, folder.resolve("typo.las")).assertRefused("typo.las");
    Path odd = Files.writeString(folder.resolve("odd.csv"), "E,y,z,facies\n25,25,1000.5,1\n");
    varve("evaluate", "--column", "x=E", "--wells", odd, odd, grid).assertSucceeded();
    varve("evaluate", "--wells", odd, odd, grid, "--column", "x=E").assertSucceeded();
    Path survey = Files.writeString(folder.resolve("B.csv"), "md,inc,azi\n0,0,0\n");
    Run run = varve("inspect", "--survey", survey, fault("petrel.dev"), fault("ok.las"));
    assertTrue(run.assertSucceeded().out().contains("from the survey's datum at 0"), run.out());
  }

  @Test
  void simulateSaysWhatItTookAndWhenNothingIsLeft() throws IOException {
    Path image = folder.resolve("image.gslib");
    Path model = folder.resolve("model");
    Path out = folder.resolve("out.npy");
    varve("synthesize", "channels", "--grid", "32x32", "--out", image).assertSucceeded();
    varve("train", image, "--no-check", "--steps", 1, "--widths", "8,8", "--out", model)
        .assertSucceeded();
    Path a = Files.writeString(folder.resolve("a.csv"), "East,North,facies\n1,1,1\n");
    Path b = Files.writeString(folder.resolve("b.csv"), "East,North,facies\n2,2,0\n");
    Path c = Files.writeString(folder.resolve("c.csv"), "East,North,poro\n2,2,0.2\n");
    String said =
        varve("simulate", "--wells", a, b, c, model, "--grid", "6x4", "--out", out)
            .assertSucceeded()
            .err();
    assertTrue(said.contains("2 samples used") && said.contains("c.csv: skipped"), said);
    assertTrue(said.contains("and 1 more") && said.contains("x \"East\""), said);
    assertFalse(said.contains("every active cell"), said);
    Path hole = fault("hole.csv");
    Run run = varve("simulate", model, "--like", hole, "--known", hole, "--out", out);
    assertTrue(run.assertSucceeded().err().contains("every active cell is known"), run.err());
    run = varve("simulate", model, "--grid", "6x4", "--known", hole, "--out", out);
    assertFalse(run.assertSucceeded().err().contains("every active cell"), run.err());
  }
}
