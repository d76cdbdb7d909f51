package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir Path folder;

  private Path stack() throws IOException {
    return Files.writeString(folder.resolve("in.gslib"), "2 1 2\n2\na\nb\n0 1\n0 0\n1 0\n1 0\n");
  }

  @Test
  void writesOneRealizationForASimulatorTopLayerFirst() throws IOException {
    Path out = folder.resolve("out.grdecl");
    Run.varve(
            "convert",
            stack(),
            out,
            "--realization",
            1,
            "--origin",
            "5,6,-100",
            "--porosity",
            "0=0.1,1=0.3")
        .assertSucceeded();
    String text = Files.readString(out);
    assertTrue(text.contains("PORO\n 2*0.1 0.3 0.1 /"), text);
    assertTrue(text.contains("ZCORN\n 8*98 16*99 8*100 /"), text);
  }

  @Test
  void takesGeometryFromAnotherGrid() throws IOException {
    Path like =
        Files.writeString(
            folder.resolve("like.grdecl"),
            "DIMENS\n2 1 2 /\nDX\n4*5 /\nDY\n4*6 /\nDZ\n4*7 /\nACTNUM\n0 3*1 /\nPORO\n4*0.1 /\n");
    Path out = folder.resolve("out.gslib");
    Run.varve("convert", stack(), out, "--like", like).assertSucceeded();
    assertEquals(
        "2 1 2 5 6 7 0 0 0\n2\nfacies_0 varve:z=depth\nfacies_1\n-999 -999\n0 0\n1 0\n1 0\n",
        Files.readString(out));
  }

  @Test
  void theAxesOfAStackAreNotForcedOnTheGridItIsLike() throws IOException {
    Path like = folder.resolve("like.npy");
    Path out = folder.resolve("out.gslib");
    Run.varve("convert", stack(), like, "--realization", 0).assertSucceeded();
    Path block = folder.resolve("block.npy");
    String whole = Files.readString(like, StandardCharsets.ISO_8859_1);
    Files.writeString(
        block, whole.replace("(1, 2, 1, 2)", "(2, 1, 2)   "), StandardCharsets.ISO_8859_1);
    Run.varve("convert", block, out).assertRefused("--axes");
    Run.varve("convert", block, out, "--axes", "zyx", "--like", like).assertSucceeded();
    Run.varve("convert", block, out, "--axes", "zyx", "--like", block).assertSucceeded();
  }

  @Test
  void anOriginOrCellWithoutZKeepsTheGridsOwn() throws IOException {
    Path placed = folder.resolve("placed.vti");
    Path moved = folder.resolve("moved.vti");
    Run.varve("convert", stack(), placed, "--origin", "1,2,3", "--cell", "4,5,6").assertSucceeded();
    Run.varve("convert", placed, moved, "--origin", "7,8", "--cell", "9,10").assertSucceeded();
    GridSpec spec = Grids.readAll(moved).get(0).spec();
    assertEquals(
        List.of(new Point(7, 8, 3), new Point(9, 10, 6)), List.of(spec.origin(), spec.cell()));
  }

  @Test
  void simulateWritesPropertiesOnAGridWithoutFacies() throws IOException {
    Path image = folder.resolve("image.gslib");
    Path model = folder.resolve("model");
    Run.varve("synthesize", "channels", "--grid", "32x32", "--out", image).assertSucceeded();
    Run.varve("train", image, "--no-check", "--steps", 1, "--widths", "8,8", "--out", model)
        .assertSucceeded();
    Path like =
        Files.writeString(
            folder.resolve("like.grdecl"), "DIMENS\n3 2 1 /\nACTNUM\n0 5*1 /\nNTG\n6*0.5 /\n");
    Path out = folder.resolve("r{n}.grdecl");
    Run.varve("simulate", model, "--like", like, "--out", out, "--porosity", "7=0.2")
        .assertRefused("no value for facies 0");
    Run.varve(
            "simulate",
            model,
            "--like",
            like,
            "-n",
            2,
            "--out",
            out,
            "--porosity",
            "mud=0.2,1=0.2,2=0.2")
        .assertSucceeded();
    assertTrue(Files.readString(folder.resolve("r1.grdecl")).contains("PORO\n 0 5*0.2 /"));
  }

  @Test
  void refusesBadRequests() throws IOException {
    Path in = stack();
    Path out = folder.resolve("out.grdecl");
    Run.varve("convert", in, in).assertRefused("also an input");
    Run.varve("convert", in, out, "--realization", 2).assertRefused("0 to 1");
    Run.varve("convert", in, out, "--porosity", "0=0,1").assertRefused("decimal points");
    Run.varve("convert", in, out, "--porosity", "0=0.1,1=0.2").assertRefused("{n}");
    assertFalse(Files.exists(out));
  }
}
