package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dialects of text grids, cells without data, and archives. */
class GridFilesTest {
  private static final String CLEAN = "3 2 1\n1\nv\n1\n2\n3\n4\n5\n6\n";
  private static final ReadSettings NO_OPTIONS = new ReadSettings(null, null, null, null);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("grid.txt"), text);
  }

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my grid (3x2x1)\n1\nv\n1 2 3 4 5 6",
        "A title\n3 2 1\n1\nv\n1 2 3 4 5 6",
        "3 2 1 1,0 1,0 1,0\n1\nv\n1,0 2,0 3,0 4,0 5,0 6,0",
        "Title\nGRID\n3 2\n0 0\n1 1\n1\nv\n1.0 2.0 3.0 4.0 5.0 6.0",
        "SISIM\n1 3 2 1 0.5 0.5 0.5 1 1 1 1\nvalue\n1 2 3 4 5 6",
        "#\n# NX 3\n# NY 2\n# NZ 1\n# SORTING +X+Y+Z\n#\ncode\n1 2 3 4 5 6",
        "# nx 3\n# ny 2\n# sorting -Y+X\ncode\n4 1 5 2 6 3",
        "3 2 1\n2\nporo\nFacies\n.1 1 .2 2 .1 3 .1 4 .1 5 .1 6",
        "4,5,6\n1,2,3\n",
        "4,5,6,\n1,2,3,\n",
        "My map;;\r\n\r\n4,0;5,0;6,0\r\n;;\r\n\"1\";2;3e0\r\n",
        "# saved by NumPy\n4 5 6\n1 2 3",
        "4\t5\t6\r1\t2\t3",
        "# vtk DataFile Version 2.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 4 3 1\n"
            + "CELL_DATA 6\nSCALARS a int\nLOOKUP_TABLE default\n1 2 3\n4 5 6"
      })
  void dialectsGiveTheCleanGrid(String text) throws IOException {
    Grid clean = Grids.read(file(CLEAN));
    assertEquals(clean, Grids.read(file(text)));
    assertEquals(FileKind.GRID, FileKind.of(file(text)));
    assertEquals(clean, Grids.read(file("wide", text.getBytes(StandardCharsets.UTF_16))));
    assertEquals(clean, Grids.read(file("a.gz", TestFiles.gzip(text.getBytes(UTF_8)))));
    TestFiles.mutate(folder.resolve("a.txt"), text.getBytes(UTF_8), 60);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t\ngrid\n1 1 2\n10 20 30\n2 4 6\n1\nv\n0 1",
        "t\n1 1 1 2 11 22 33 2 4 6\nv\n0 1",
        "# NX 1\n# NY 1\n# NZ 2\n# SX 2\n# SY 4\n# SZ 6\n# OX 10\n# OY 20\n# OZ 30\nv\n0 1"
      })
  void dialectsKeepTheirPlace(String text) throws IOException {
    assertEquals(
        GridSpec.of(1, 1, 2).withCell(2, 4, 6).withOrigin(10, 20, 30),
        Grids.read(file(text)).spec());
  }

  @Test
  void realizationsMayFollowOneAnother() throws IOException {
    List<Grid> stack = Grids.readAll(file("t\n1 2 1 1 0 0 0 1 1 1 3\nv\n1 2 3 4 5 6"));
    assertEquals(3, stack.size());
    assertArrayEquals(new int[] {1, 2, 3, 4, 5, 6}, TestGrids.codes(stack));
  }

  @Test
  void petrelListsCellsByIndexWithKDownwards() throws IOException {
    String text =
        "PETREL: Properties\n4\ni_index u\nj_index u\nk_index u\nRock u\n3 1 2 7\n1 1 1 -99";
    Grid grid = Grids.read(file(text));
    assertEquals(GridSpec.of(3, 1, 2).withDepth(true), grid.spec());
    assertEquals(7, grid.code(2, 0, 1));
    assertArrayEquals(new long[] {1}, grid.counts());
    TestFiles.mutate(folder.resolve("a.txt"), text.getBytes(UTF_8), 200);
  }

  @Test
  void marksAndGapsHaveNoData() throws IOException {
    Path file = file("6 1 1\n1\nv\n-999 NaN 1e21 -9966699 0 1");
    assertArrayEquals(new long[] {1, 1}, Grids.read(file).counts());
    assertEquals(Grid.NO_DATA, Grids.read(file).at(0));
    Grid own =
        Grids.readAll(file("3 1 1\n1\nv\n-999 0 1"), ReadOptions.defaults().withNoData(0)).get(0);
    assertEquals(List.of(Facies.of(-999), Facies.of(1)), own.facies());
    assertEquals(Grid.NO_DATA, Grids.read(file("\t1\t2\n1\t1\t2")).at(3));
    assertRefused(() -> Grids.read(file("1 1 1\n1\nv\nnan")), "no cell has data");
  }

  @Test
  void aContinuousVariableIsAVolumeButNotFacies() throws IOException {
    Path file = file("2 1 1\n2\nrock\nporo\n1 0.25\n2 -999");
    assertRefused(() -> Grids.readAll(file), "line 5", "\"poro\"", "not facies", "`variable`");
    assertArrayEquals(
        new int[] {1, 2},
        TestGrids.codes(Grids.readAll(file, ReadOptions.defaults().withVariable("ROCK"))));
    assertRefused(() -> Grids.readAll(file, ReadOptions.defaults().withVariable("x")), "\"rock\"");
    Volume porosity = GridContent.read(file, NO_OPTIONS).volumes().get(1);
    assertEquals(0.25f, porosity.at(0));
    assertEquals(Float.NaN, porosity.at(1));
  }

  @Test
  void refusesRaggedAndAmbiguousMatrices() {
    assertRefused(() -> Grids.read(file("1,2,3\n1,2\n")), "line 2", "2 values", "has 3");
    assertRefused(() -> Grids.read(file("1.000;2\n1;2\n")), "decimals or thousands");
    assertRefused(() -> Grids.read(file("1,2\n#DIV/0!,2\n1,2\n")), "line 2", "not a number");
    assertRefused(() -> Grids.read(file("a,b\n1,2\n")), "not a grid");
  }

  @Test
  void aCodePageMayShowLate() throws IOException {
    Path file = file("late", ("a".repeat(70_000) + "gr\u00e8s").getBytes(ISO_8859_1));
    String line = InputFile.read(file, in -> new BufferedReader(Text.open(in)).readLine());
    assertEquals("gr\u00e8s", line.substring(70_000));
  }

  @Test
  void archivesAreUnpackedAndChecked() throws IOException {
    Grid clean = Grids.read(file(CLEAN));
    byte[] text = CLEAN.getBytes(UTF_8);
    byte[] zip = TestFiles.zip(Map.of("in/a.gslib", text, "__MACOSX/in/._a.gslib", text));
    assertEquals(clean, Grids.read(file("a.zip", zip)));
    assertEquals(clean, Grids.read(file("a.zip.gz", TestFiles.gzip(zip))));
    assertRefused(
        () -> Grids.read(file("b.zip", TestFiles.zip(Map.of("a", text, "b", text)))), "2 files");
    byte[] gzip = TestFiles.gzip(text);
    assertRefused(
        () -> Grids.read(file("c.gz", Arrays.copyOf(gzip, gzip.length - 5))), "cut short");
    byte[] deep = TestFiles.gzip(TestFiles.gzip(TestFiles.gzip(gzip)));
    assertRefused(() -> Grids.read(file("d.gz", deep)), "over and over");
    byte[] wrongSum = TestFiles.zip(Map.of("a.gslib", text));
    wrongSum[new String(wrongSum, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertRefused(() -> Grids.read(file("e.zip", wrongSum)), "damaged");
    TestFiles.mutate(folder.resolve("m.zip"), zip, 300);
    TestFiles.mutate(folder.resolve("m.gz"), gzip, 100);
  }

  @Test
  void anNpzGivesTheArrayThatIsNamed() throws IOException {
    List<Grid> stack = TestGrids.random(1, GridSpec.of(5, 3, 2), 2, 0, 9);
    Grids.write(folder.resolve("a.npy"), stack);
    byte[] npy = Files.readAllBytes(folder.resolve("a.npy"));
    byte[] one = TestFiles.zip(Map.of("a.npy", npy));
    assertEquals(stack, Grids.readAll(file("one.npz", one)));
    Path two = file("two.npz", TestFiles.zip(Map.of("a.npy", npy, "b.npy", npy)));
    assertRefused(() -> Grids.readAll(two), "2 arrays", "(2, 2, 3, 5)", "`variable`");
    assertEquals(stack, Grids.readAll(two, ReadOptions.defaults().withVariable("b")));
    TestFiles.mutate(folder.resolve("m.npz"), one, 300);
  }
}
