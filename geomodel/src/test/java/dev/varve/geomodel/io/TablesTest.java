package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.FileKind;
import dev.varve.geomodel.formats.GridContent;
import dev.varve.geomodel.formats.csv.CsvMatrixReader;
import dev.varve.geomodel.formats.csv.VoxelTableReader;
import dev.varve.geomodel.formats.gslib.GslibReader;
import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.spi.GridReader;
import dev.varve.geomodel.formats.spi.ReadSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices, voxel tables and GSLIB: nothing but cells may become cells. A slash ends a line. */
class TablesTest {
  private static final int[] MAP = {1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1};
  private static final int[] SMALL = {1, 1, 0, 0, 1, 0};
  private static final GridSpec PLACED =
      GridSpec.of(3, 2).withCell(10, 20, 1).withOrigin(100, 200, 0);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return file("table.txt", text);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private static Path fault(String name) {
    return Prerequisites.checkout().resolve("geomodel/src/test/resources/faults/" + name);
  }

  private static void assertGrid(GridSpec spec, int[] codes, Path file) {
    List<Grid> grids = Grids.readAll(file);
    assertEquals(spec, grids.get(0).spec());
    assertArrayEquals(codes, TestGrids.codes(grids));
  }

  @Test
  void faultyFilesGiveTheirGrids() {
    assertGrid(GridSpec.of(4, 3), MAP, fault("pandas-map.csv"));
    assertGrid(GridSpec.of(3, 2), SMALL, fault("sgems-xyz.gslib"));
    assertGrid(
        GridSpec.of(3, 2),
        new int[] {0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 0, 1},
        fault("stacked-nreal.gslib"));
    assertRefused(() -> FileKind.of(fault("binary.sgems")), "binary SGeMS", "as GSLIB");
    assertRefused(() -> Grids.read(fault("xlocation.dat")), "points, not a grid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"petrel-points.txt", "petrel-tops.txt", "esri.asc"})
  void otherFormatsAreNotClaimed(String name) {
    for (GridReader reader :
        List.of(new GslibReader(), new VoxelTableReader(), new CsvMatrixReader())) {
      assertFalse(InputFile.read(fault(name), reader::recognizes));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ";0;1;2;3/0;0;0;1;1/1;0;1;1;0/2;1;1;0;0",
        "\t1\t2\t3\t4/1\t0\t0\t1\t1/2\t0\t1\t1\t0/3\t1\t1\t0\t0",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"/\"1\",0,0,1,1/\"2\",0,1,1,0/\"3\",1,1,0,0",
        "\"V1\" \"V2\" \"V3\" \"V4\"/\"1\" 0 0 1 1/\"2\" 0 1 1 0/\"3\" 1 1 0 0",
        "V1,V2,V3,V4/0,0,1,1/0,1,1,0/1,1,0,0",
        "index,0,1,2,3/0,0,0,1,1/1,0,1,1,0/2,1,1,0,0"
      })
  void labelsAreLeftOut(String text) throws IOException {
    assertGrid(GridSpec.of(4, 3), MAP, file(text));
    assertEquals(FileKind.GRID, FileKind.of(file(text)));
    TestFiles.mutate(folder.resolve("a.csv"), Files.readAllBytes(file(text)), 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",105,115,125/230,0,1,0/210,1,1,0",
        "y,105,115,125/210,1,1,0/230,0,1,0",
        "Y\\X;125;115;105/210;0;1;1/230;0;1;0",
        "x,y,facies/125,230,0/105,210,1/115,230,1/115,210,1/105,230,0/125,210,0",
        ",X,Y,poro,Facies/0,105,210,.1,1/1,115,210,.1,1/2,125,210,.1,0/3,105,230,.1,0/4,115,230,.1,1/5,125,230,.1,0",
        "# x y v/105 210 1/105 230 0/115 210 1/115 230 1/125 210 0/125 230 0",
        "Title/3/Xlocation/Ylocation/v/105 210 1/105 230 0/115 210 1/115 230 1/125 210 0/125 230 0",
        "g (3x2x1)/3/X/Y/v/105 230 0/115 230 1/125 230 0/105 210 1/115 210 1/125 210 0"
      })
  void coordinatesPlaceTheCells(String text) throws IOException {
    assertGrid(PLACED, SMALL, file(text));
    assertEquals(FileKind.GRID, FileKind.of(file(text)));
    TestFiles.mutate(folder.resolve("a.csv"), Files.readAllBytes(file(text)), 200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1,2,3/0,0,1,1/0,1,1,0|labels of the columns",
        "0,0,0,1/1,0,1,1/2,1,1,0/3,1,0,0|labels of the rows",
        "0,10,20,30/5,0,1,1/15,1,1,0|first column look like labels",
        ",10,20,50/5,0,1,1/15,1,1,0|first column look like labels",
        "x,10,20,30/5,0,1,1/15,1,1,0|coordinates",
        "25 25 -1001 1/25 25 -1008 0/25 25 -1017 2|points",
        "461012,5930007,1/461350,5930911,0/461777,5930400,1|points",
        "510 620 900/750 480 910/330 700 905/820 150 930/470 390 915|points",
        "0 0 1/1 0 1/2 0 0/0 1 0/1 1 1/2 1 0|points",
        "nx 3/ny 2/0 1 1 0/1 1 0 0|follow a header",
        "x,y,facies/10,10,1/20,30,0/40,40,1|points, not a grid",
        "x,y,facies/0,0,1/1,0,0/1,0,1|same cell",
        "well,x,y,facies/A,0,0,1/B,1,0,0|wells, not a grid",
        "x,y,facies/0,0,1/1,0,l|\"l\" in \"facies\" is not a number",
        "x,y,z/0,0,1/1,0,4|only coordinates",
        "i,j,v/0,0,1/1.5,0,0|index",
        "g (2x3x1)/3/X/Y/v/0 0 1/1 0 1/2 0 0/0 1 0/1 1 1/2 1 0|make a grid of 3x2",
        "g (3x2x1)/3/X/Y/v/0 0 1/7 1 1/2 0 0/0 5 0/1.3 5 1/2.9 6 0|do not run along x",
        "2 1 1 1 1 1 0 0 0 30/1/v/0/1|7 more numbers",
        "t/1 2 1 1 5 5 5/v/0/1|3 more numbers",
        "2 1 1/1/v/0/1/1/0|nsim"
      })
  void whatIsNotSurelyAGridIsRefused(String text, String cause) {
    assertRefused(() -> Grids.readAll(file(text)), cause);
  }

  @Test
  void theSizeSaysThatAllNumbersAreCells() throws IOException {
    ReadOptions sized = ReadOptions.defaults().withGrid(GridSpec.of(4, 2));
    assertArrayEquals(
        new int[] {0, 0, 1, 1, 0, 1, 2, 3},
        TestGrids.codes(Grids.readAll(file("0,1,2,3/0,0,1,1"), sized)));
    assertEquals(3, Grids.readAll(file("SGSIM/1/v/" + "0 1 ".repeat(12)), sized).size());
  }

  @Test
  void aLoneVariableNamedLikeACoordinateIsFaciesWithAWarning() throws IOException {
    Path lone = file("2 1 1/1/Z/10/20");
    List<String> warnings =
        LoggedWarnings.of(() -> assertEquals(20, Grids.read(lone).code(1, 0, 0)));
    assertTrue(warnings.get(0).contains("could be a coordinate"), warnings.toString());
    Path indices = file("2 1 1/2/cell_id/block_id/1 1/2 1");
    assertRefused(() -> Grids.readAll(indices), "only coordinates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Porosity", "PERMX", "perm (mD)", "poro_1", "NTG unit1 scale1"})
  void propertiesAreFaciesOnlyWhenNamed(String name) throws IOException {
    Path file = file("2 1 1/1/" + name + "/10/20");
    assertRefused(() -> Grids.read(file), name, "`variable`");
    assertEquals(
        20,
        GridContent.read(file, new ReadSettings(null, null, null, null)).volumes().get(0).at(1));
    assertEquals(1, Grids.readAll(file, ReadOptions.defaults().withVariable(name)).size());
  }

  @Test
  void anNpzsMaskAndPropertiesAreNotIgnored() throws IOException {
    Grids.write(folder.resolve("a.npy"), TestGrids.random(1, GridSpec.of(3, 2), 1, 0, 1));
    byte[] npy = Files.readAllBytes(folder.resolve("a.npy"));
    Path file = folder.resolve("a.npz");
    Files.write(file, TestFiles.zip(Map.of("facies.npy", npy, "mask.npy", npy)));
    assertRefused(() -> Grids.read(file), "\"mask\"", "NaN");
    Files.write(file, TestFiles.zip(Map.of("perm.npy", npy)));
    assertRefused(() -> Grids.read(file), "physical property");
    Files.write(file, TestFiles.zip(Map.of("X.npy", npy, "Y.npy", npy, "rock.npy", npy)));
    assertEquals(GridSpec.of(3, 2), Grids.read(file).spec());
  }

  @Test
  void voxelsMayBeMissingInactiveNamedOrIndexed() throws IOException {
    Grid grid =
        Grids.read(
            file(
                "x;y;Depth (ft);active;lith/0,5;0,5;11;1;Shale/1,5;0,5;11;1;sand/0,5;0,5;13;1;SAND/1,5;0,5;13;0;sand/0,5;0,5;15;1;sand"));
    assertEquals(
        GridSpec.of(2, 1, 3).withCell(1, 1, 2).withOrigin(0, 0, 10).withDepth(true), grid.spec());
    assertEquals("ft", grid.spec().depthUnit());
    assertEquals(List.of(new Facies(0, "sand"), new Facies(1, "Shale")), grid.facies());
    assertArrayEquals(new long[] {3, 1}, grid.counts());
    assertEquals(Grid.NO_DATA, grid.at(3));
    assertGrid(
        GridSpec.of(2, 1, 2),
        new int[] {5, 6, 7, 8},
        file("i j k v/2 1 2 8/1 1 1 5/2 1 1 6/1 1 2 7"));
    assertGrid(GridSpec.of(2, 1), new int[] {5, 6, 7, 8}, file("i,j,a,b/1,0,6,8/0,0,5,7"));
    assertGrid(
        PLACED,
        SMALL,
        file("gdal.xyz", "105 230 0/115 230 1/125 230 0/105 210 1/115 210 1/125 210 0"));
  }

  @Test
  void aFewWellsOnRoundCoordinatesStayWells() throws IOException {
    StringBuilder text = new StringBuilder("x,y,z,facies");
    for (int row = 0; row < 9 * 20; row++) {
      text.append("/" + row % 3 * 100 + "," + row / 3 % 3 * 100 + "," + row / 9 + "," + row % 2);
    }
    assertEquals(FileKind.WELLS, FileKind.of(file(text.toString())));
    assertEquals("3x3x20", Grids.read(file(text.toString())).spec().toString());
  }

  @Test
  void softPointsOnALatticeStayPoints() throws IOException {
    Path file = file("Soft/3/X/Y/sand/0 0 .1/1 0 .1/2 0 .1/0 1 .1/1 1 .1/2 1 .1");
    assertEquals(FileKind.GRID, FileKind.of(file));
    assertTrue(FileKind.holdsPoints(file));
  }

  @ParameterizedTest
  @CsvSource({"a.csv,0", "a.xyz,0", "a.csv,30", "a.xyz,45", "a.xyz,-123.4", "a.csv,0.5"})
  void tablesReadBack(String name, double rotation) throws IOException {
    GridSpec spec =
        GridSpec.of(7, 6, 3)
            .withOrigin(461000.5, 5930000, 1500)
            .withCell(25, 25, 0.1)
            .withRotation(rotation)
            .withDepth(rotation > 0);
    List<Grid> stack = TestGrids.random(1, spec, 2, 0, 3, 9);
    Path file = folder.resolve(name);
    Grids.write(file, stack);
    assertEquals(FileKind.GRID, FileKind.of(file));
    assertEquals(stack, Grids.readAll(file));
    if (rotation == 0) {
      List<String> lines = new ArrayList<>(Files.readAllLines(file));
      Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
      assertEquals(stack, Grids.readAll(Files.write(file, lines)));
    }
  }

  @Test
  void aTableOfMapsReadsBack() throws IOException {
    Map<String, Volume> maps =
        Grids.readVolumes(
            file("x,y,z,freq_0,entropy/0,0,0,0.25,NaN/1,0,0,1,0.5"), ReadOptions.defaults());
    assertEquals(List.of("freq_0", "entropy"), List.copyOf(maps.keySet()));
    assertEquals(Float.NaN, maps.get("entropy").at(0));
    assertEquals(0.5f, maps.get("entropy").at(1));
  }

  @ParameterizedTest
  @CsvSource({
    "d0cf11e0a1b11ae1,Excel",
    "894844460d0a1a0a,HDF5",
    "43444601,NetCDF",
    "00000020fffffc1c,Irap",
    "44534242,Surfer",
    "0000270a0000000000000000000000000000000000000000,shapefile"
  })
  void foreignBinariesAreNamed(String start, String name) throws IOException {
    Path file = Files.write(folder.resolve("a.gslib"), HexFormat.of().parseHex(start + "0001"));
    assertRefused(() -> Grids.read(file), name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-996 2 1.0 1.0/0 1 0 1/2 0 0 0|Irap",
        "DSAA/2 2/0 1|Surfer",
        "! made by hand/@top HEADER, GRID, 4/15, 1e30|ZMAP"
      })
  void foreignSurfacesAreNamed(String text, String name) {
    assertRefused(() -> FileKind.of(file(text)), name);
  }

  // The archive is cut short, which a reader that unpacked all of it would find.
  @ParameterizedTest
  @ValueSource(strings = {"4 4 1\n1\nv\n", "t\n1 4 4 1\nv\n", "4 4 1\n3\nx\ny\nv\n"})
  void surplusValuesAreNotReadToTheirEnd(String header) throws IOException {
    byte[] gzip = TestFiles.gzip((header + "0\n".repeat(1_000_000)).getBytes(UTF_8));
    Path file = Files.write(folder.resolve("a.gslib.gz"), Arrays.copyOf(gzip, gzip.length - 20));
    assertEquals(FileKind.GRID, FileKind.of(file));
    assertRefused(() -> Grids.read(file), "correct the size");
  }

  @Test
  void aRowTooLongForTheHeapIsRefusedByName() throws IOException {
    Path file = file("long.csv", "0,1,".repeat(1_000_000) + "0");
    String path =
        System.getProperty("jdk.module.path", "")
            + File.pathSeparator
            + System.getProperty("java.class.path");
    String said =
        Child.java("-Xmx64m", "-cp", path, SmallHeap.class.getName(), file.toString()).succeed();
    assertTrue(said.contains("long.csv") && said.contains("this row has more than"), said);
  }

  /** Prints why a grid is refused. */
  public static final class SmallHeap {
    private SmallHeap() {}

    /** Takes the file's name. */
    public static void main(String[] arguments) {
      try {
        Grids.read(Path.of(arguments[0]));
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
