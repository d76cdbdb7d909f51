package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.MapFiles;
import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.grid.Volume;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoffTest {
  private static final String START =
      """
      roff-asc #a comment, with tag in it#
      tag filedata int byteswaptest 1 char filetype "grid" endtag
      tag dimensions int nX 1 int nY 1 int nZ 2 endtag
      """;
  // The middle nodes of the four pillars have splits of 8, 2, 4 and 1.
  private static final String GEOMETRY =
      """
      tag translate float xoffset 100 float yoffset 200 float zoffset -1000 endtag
      tag scale float xscale 2 float yscale 1 float zscale -1 endtag
      tag subgrids array int nLayers 2 1 1 endtag
      tag cornerLines array float data 24
      0 0 -20 0 0 0  0 5 -20 0 5 0  3 0 -20 3 0 0  3 5 -20 3 5 0 endtag
      tag zvalues array byte splitEnz 12  1 8 1  1 2 1  1 4 1  1 1 1
      array float data 23
      -20 -91 -92 -93 -12 -95 -96 -97 -8 0  -20 -13 -7 0  -20 -91 -92 -11 -94 0  -20 -10 0 endtag
      tag active array bool data 2 1 1 endtag
      """;
  private static final String ROCK =
      """
      tag parameter char name "Rock type" array char codeNames 2 "fine # sand" ""
      array int codeValues 2 3 4 array int data 2 3 4 endtag
      """;
  private static final String PERM =
      "tag parameter char name \"K\" array double data 2 -999 5 endtag\n";

  @TempDir Path folder;

  private Path text(String tags) throws IOException {
    return Files.writeString(folder.resolve("a.roffasc"), START + tags + "tag eof endtag");
  }

  @Test
  void placesEveryKindOfSplitNode() throws IOException {
    Grid grid = Grids.read(text(GEOMETRY + ROCK + PERM));
    Corners corners = grid.spec().corners().orElseThrow();
    assertArrayEquals(
        new double[] {
          1000, 1000, 1000, 1000, 1008, 1011, 1007, 1010, 1012, 1011, 1013, 1010, 1020, 1020, 1020,
          1020
        },
        corners.zcorn());
    assertEquals(new Point(206, 200, 1000), corners.corner(0, 0, 0, 1));
    assertEquals(List.of(1, 1), grid.spec().subgrids());
    assertArrayEquals(new int[] {4, 3}, TestGrids.codes(List.of(grid)));
    assertEquals(List.of(new Facies(3, "fine # sand"), Facies.of(4)), grid.facies());
  }

  @Test
  void theActiveCellsAreTheGridsOwnAndNotThoseOfAProperty() throws IOException {
    assertEquals(2, Grids.readSpec(text(GEOMETRY + PERM), ReadOptions.defaults()).activeCells());
    assertEquals(1, Grids.readSpec(text(PERM), ReadOptions.defaults()).activeCells());
    Grid grid = Grids.read(text(GEOMETRY.replace("data 2 1 1", "data 2 0 1") + ROCK));
    assertEquals(List.of(true, false), List.of(grid.spec().isActive(0), grid.spec().isActive(1)));
    assertEquals(Grid.NO_DATA, grid.at(1));
  }

  @Test
  void guessesNoFacies() throws IOException {
    Path continuous = text(PERM);
    assertRefused(() -> Grids.read(continuous), "continuous property \"K\"");
    Volume volume = Grids.readVolumes(continuous, ReadOptions.defaults()).get("K");
    assertEquals(List.of(5f, Float.NaN), List.of(volume.at(0), volume.at(1)));
    Path two = text(ROCK + "tag parameter char name \"Net\" array bool data 2 0 1 endtag\n");
    assertRefused(() -> Grids.read(two), "\"Rock type\", \"Net\"");
    List<Grid> net = Grids.readAll(two, ReadOptions.defaults().withVariable("net"));
    assertArrayEquals(new int[] {1, 0}, TestGrids.codes(net));
  }

  @Test
  void readsTheHighByteFirstAndUndefinedBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    String words =
        "roff-bin #c# tag filedata int byteswaptest 1 endtag tag dimensions int nX 2 int nY 1"
            + " int nZ 1 endtag tag parameter char name F array byte data 2 ÿÈendtag tag eof endtag";
    for (String word : words.split(" ", -1)) {
      if (word.matches("\\d")) {
        out.writeInt(Integer.parseInt(word));
      } else {
        out.writeBytes(word + "\0");
      }
    }
    Grid grid = Grids.read(Files.write(folder.resolve("big"), bytes.toByteArray()));
    assertEquals(GridSpec.of(2, 1).withDepth(true), grid.spec());
    assertEquals(List.of((int) Grid.NO_DATA, 200), List.of(grid.at(0), grid.code(1, 0, 0)));
  }

  @Test
  void namesWhatItSkipsOrRefuses() throws IOException {
    Path unknown = text(GEOMETRY + "tag refinement array int box 2 1 1 endtag\n");
    String warning = String.join("", LoggedWarnings.of(() -> Grids.read(unknown)));
    assertTrue(warning.contains("refinement.box"), warning);
    Map<String, String> faults =
        Map.of(
            GEOMETRY + "tag dimensions int nX 3 endtag\n",
            "local grid refinement",
            GEOMETRY.replace("1 8 1", "1 3 1"),
            "splitEnz holds 3",
            GEOMETRY.replace("zscale -1", "zscale 1"),
            "top lies below its base",
            GEOMETRY.replace("nLayers 2 1 1", "nLayers 2 1 2"),
            "sub-grids",
            ROCK.replace("data 2 3 4", "data 1 3"),
            "has 1 values",
            ROCK.replace("data 2 3 4", "data 2000000000 3"),
            "cannot hold",
            ROCK.replace("data 2 3 4", "data 2 3 x"),
            "\"x\" stands where a number should");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Path file = text(fault.getKey());
      assertRefused(() -> Grids.read(file), fault.getValue());
    }
    List<Grid> undefined = TestGrids.random(1, GridSpec.of(2, 2), 1, -999, 1);
    assertRefused(() -> Grids.write(folder.resolve("b.roff"), undefined), "-999");
  }

  @Test
  void survivesDamage() throws IOException {
    Path text = text(GEOMETRY + ROCK);
    Path binary = folder.resolve("a.roff");
    Grids.write(binary, Grids.readAll(text));
    assertEquals(Grids.read(text), Grids.read(binary));
    TestFiles.mutate(text, Files.readAllBytes(text), 400);
    TestFiles.mutate(binary, Files.readAllBytes(binary), 400);
  }

  @Test
  void writesTheTagsInTheOrderOfRms() throws IOException {
    Path file = folder.resolve("b.roffasc");
    Grids.write(file, Grids.readAll(text(GEOMETRY + ROCK)));
    assertEquals(
        "filedata version dimensions translate scale subgrids cornerLines zvalues active parameter eof",
        tags(file));
    Grids.write(file, Grids.readAll(text(ROCK)));
    assertEquals("filedata version dimensions parameter eof", tags(file));
  }

  @Test
  void anEditOfTheGeometryBeatsTheLabel() throws IOException {
    Path file = folder.resolve("b.roffasc");
    List<Grid> stack = TestGrids.random(1, GridSpec.of(2, 2, 3).withCell(5, 5, 1), 3, 0, 1);
    Grids.write(file, stack);
    assertEquals(stack, Grids.readAll(file));
    String written = Files.readString(file, StandardCharsets.US_ASCII);
    Files.writeString(file, written.replace("xoffset 5.0", "xoffset 105.0"));
    assertEquals(new Point(100, 0, -3), Grids.readAll(file).get(0).spec().origin());
  }

  @Test
  void keepsMaps() {
    Path file = folder.resolve("maps.roff");
    MapFiles.write(file, GridSpec.of(1, 1, 2), Map.of("entropy", new float[] {Float.NaN, 0.1f}));
    Volume back = Grids.readVolumes(file, ReadOptions.defaults()).get("entropy");
    assertEquals(List.of(Float.NaN, 0.1f), List.of(back.at(0), back.at(1)));
  }

  private static String tags(Path file) throws IOException {
    Pattern tag = Pattern.compile("(?m)^tag (\\w+)");
    return String.join(
        " ", tag.matcher(Files.readString(file)).results().map(m -> m.group(1)).toList());
  }
}
