package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WellsAndGeometryTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void inspectsNamedFaciesCollarsAndSurveys() throws IOException {
    Path beds =
        file("beds.csv", "well,top,base,rock\nA,0,1,\"Sand, fine\"\nA,1,2,Clay\nA,2,3,Coal\n");
    String mapping = "Sand, fine=4,coal=none";
    Run run = varve("inspect", beds, "--json", "--column", "facies=rock", "--facies", mapping);
    assertEquals(
        "{\"kind\":\"wells\",\"counts\":{\"4\":1,\"Clay\":1}}",
        run.assertSucceeded().out().strip());
    assertTrue(varve("inspect", file("s.csv", "md,inc,azi\n0,0,0\n")).out().contains("survey"));
    assertTrue(varve("inspect", file("c.csv", "well,x,y\nA,0,0\n")).out().contains("collars"));
    varve("inspect", beds, "--column", "colour=rock").assertRefused("colour", "facies");
  }

  @Test
  void simulatesLikeAGridThatIsRotatedAndMasked() throws IOException {
    Path image = folder.resolve("image.gslib");
    Path model = folder.resolve("model");
    Path out = folder.resolve("out.npy");
    varve("synthesize", "channels", "--grid", "32x32", "--out", image).assertSucceeded();
    varve("train", image, "--no-check", "--steps", 1, "--widths", "8,8", "--out", model)
        .assertSucceeded();
    Path like = file("like.gslib", "3 2 1 10 10 1 100 200 0\n1\nv\n0\n0\n0\n0\n0\n0\n");
    Path mask = file("mask.gslib", "3 2 1\n1\nv\n0\n1\n1\n1\n1\n1\n");
    Path wells = file("wells.csv", "x,y,facies\n85,225,Sand\n95,205,Sand\n");
    Run run =
        varve(
            "simulate",
            model,
            "--like",
            like,
            "--rotation",
            90,
            "--active",
            mask,
            "--wells",
            wells,
            "--facies",
            "Sand=1",
            "--out",
            out);
    assertTrue(run.assertSucceeded().err().contains("1 samples used, 1 outside"), run.err());
    Grid grid = Grids.read(out);
    assertEquals(List.of(-1, 1), List.of(grid.at(0), grid.code(2, 1, 0)));
    Path deck = file("deck.grdecl", "DIMENS\n3 2 1 /\nACTNUM\n5*1 0 /\nFACIES\n0 5*2 /\n");
    Path porosity = file("poro.gslib", "3 2 1\n1\nv\n0\n.2\n.2\n.2\n.2\n-999\n");
    for (String option : List.of("--like=" + deck, "--active=" + deck, "--like=" + porosity)) {
      varve("simulate", model, "--grid", "3x2", option, "--out", out).assertSucceeded();
      assertEquals(Grid.NO_DATA, Grids.read(out).at(5));
      assertTrue(Grids.read(out).at(0) != Grid.NO_DATA);
    }
    varve("simulate", model, "--out", out).assertRefused("--grid", "--like");
    varve("simulate", model, "--like", like, "--out", like).assertRefused("also an input");
    varve("simulate", model, "--like", like, "--active", like, "--out", out)
        .assertRefused("no cell");
  }
}
