package dev.varve.geomodel.formats.eclipse;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.formats.eclipse.Decks.FAULTS;
import static dev.varve.geomodel.formats.eclipse.Decks.codes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.ActiveCells;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.io.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeckTest {
  private static final String BLOCKS =
      "DIMENS\n2 2 1 /\nDX\n4*25 /\nDY\n4*25 /\nDZ\n4*2 /\nTOPS\n4*1000 /\n";
  private static final String SATNUM = "SATNUM\n1 1 2 2 /\n";
  private static final List<Integer> HALVES = List.of(1, 1, 2, 2);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.grdecl"), text);
  }

  @Test
  void readsEditsSkipsReportsAndWholeDecks() {
    for (String name :
        List.of(
            "equals-only.grdecl",
            "skip.grdecl",
            "depthz.grdecl",
            "runspec.DATA",
            "nest/main.DATA",
            "rptgrid.grdecl",
            "box.grdecl")) {
      Grid grid = Grids.read(FAULTS.resolve(name));
      assertEquals(HALVES, codes(grid), name);
      assertEquals(
          GridSpec.of(2, 2, 1).withDepth(true).withOrigin(0, 0, 1000).withCell(25, 25, 2),
          grid.spec(),
          name);
    }
  }

  @Test
  void aDamagedPropertyNeverBecomesOnes() {
    assertRefused(
        () -> Grids.read(FAULTS.resolve("first-bad.grdecl")), "line 12", "\"0,\" in FACIES");
    assertRefused(
        () -> Grids.read(FAULTS.resolve("huge-repeat.grdecl")), "line 4", "GRDECL", "repeats");
    for (String bad :
        List.of(
            "FACIES\nsand mud mud sand /",
            "FACIES\n/",
            "FACIES\n",
            "ROCKS\n0, 1, 1, 0 /",
            "ROCKS\n0 1 1 /",
            "'FACIES'\n0 1 1 0 /",
            "FACIES:\n0 1 1 0 /",
            "ADD\nFACIES 1 /\n/",
            "COPY\nROCKS FACIES /\n/",
            "EQUALS\nSATNUM x /\n/",
            "EQUALS\nSATNUM 1.5 /\n/",
            "EQUALS\nSATNUM 1 1 3 /\n/",
            "FACIES\nx 1 1 0 /\n" + SATNUM,
            "BOX\n1 1 1 1 1 1 /\n" + SATNUM,
            "SKIP\n" + SATNUM,
            "CARFIN\nA /\n" + SATNUM,
            "PINCH\n0.1\n" + SATNUM)) {
      assertRefused(() -> Grids.read(file(BLOCKS + bad)), "a.grdecl", "line");
    }
  }

  @Test
  void physicalPropertiesAreFaciesOnlyIfNamed() throws IOException {
    for (String name :
        List.of("PORO", "PERMX", "NTG", "SWAT", "MULTZ-", "SWL", "PRESSURE", "PORO_LITH")) {
      Path file = file(BLOCKS + name + "\n1 1 2 2 /\n");
      assertRefused(() -> Grids.read(file), name, "not facies");
      assertEquals(
          HALVES, codes(Grids.readAll(file, ReadOptions.defaults().withVariable(name)).get(0)));
    }
    assertRefused(
        () -> Grids.read(file("DIMENS\n2 2 1 /\nTOPS\n1 1 2 2 /")), "no keyword gives facies");
    assertArrayEquals(new double[] {1000, 1000, 1000, 1000}, Decks.values(file(BLOCKS), "TOPS"));
    assertEquals(
        HALVES, codes(file(BLOCKS + "ZONES\n1 1 2 2 /\nPROPS\nSWOF\n0 0 1 0\n1 1 0 0 /\n")));
  }

  @Test
  void editsChangePropertiesActiveCellsAndGeometry() throws IOException {
    String edits =
        """
        EQUALS
         FIPNUM 5 /
         FIPNUM 7 2 2 1 2 1 1 /
         ACTNUM 0 1 1 1 1 /
        /
        COPY
         FIPNUM FACIES /
        /
        BOX
         1 2 2 2 2* /
        MULTIPLY
         FACIES 2 /
        /
        ENDBOX
        MAXVALUE
         FACIES 12 /
        /
        ADD
         TOPS 50 /
        /
        MULTIPLY
         DZ 3 /
        /
        """;
    Grid grid = Grids.read(file(BLOCKS + edits));
    assertEquals(List.of(-1, 7, 10, 12), codes(grid));
    assertEquals(new Point(0, 0, 1050), grid.spec().origin());
    assertEquals(new Point(25, 25, 6), grid.spec().cell());
    String layered = "DIMENS\n2 1 3 /\nEQUALS\nDX 10 /\nDY 20 /\nDZ 2 /\nTOPS 900 4* 1 1 /\n/\n";
    assertEquals(
        GridSpec.of(2, 1, 3).withDepth(true).withOrigin(0, 0, 900).withCell(10, 20, 2),
        Decks.spec(file(layered)));
    assertRefused(() -> Decks.spec(file(layered + "ADD\nTOPS 1 4* 2 2 /\n/\n")), "ADD", "TOPS");
    assertEquals(List.of(1, 1, 9, 2), codes(file(BLOCKS + SATNUM + "SATNUM\n2* 9 1* /\n")));
  }

  @Test
  void depthzGivesTheTopAtEachPillar() throws IOException {
    GridSpec spec =
        Decks.spec(
            file("DIMENS\n2 1 2 /\nDXV\n2*5 /\nDYV\n5 /\nDZV\n1 2 /\nDEPTHZ\n10 11 12 20 21 22 /"));
    assertEquals(new Point(5, 0, 11), Points.corner(spec, 0, 1));
    assertEquals(new Point(10, 5, 25), Points.corner(spec, 3, 7));
  }

  @Test
  void whatIsNotAppliedIsNamed() throws IOException {
    for (String keyword :
        List.of(
            "EQUALREG\nSATNUM 1 1 /\n/",
            "ADDREG\nSATNUM 1 1 /\n/",
            "MULTIREG\nSATNUM 2 1 /\n/",
            "COPYREG\nFIPNUM SATNUM 1 /\n/",
            "OPERATE\nSATNUM 6* COPY FIPNUM /\n/",
            "OPERATER\nACTNUM 1 COPY A /\n/",
            "COPYBOX\nSATNUM 12*1 /\n/",
            "ADDZCORN\n1 /\n/",
            "EQLZCORN\n1 /\n/",
            "ADD\nZCORN 1 /\n/",
            "GDORIENT\nINC DEC INC DOWN LEFT /",
            "NUMRES\n2 /",
            "DUALPORO\n",
            "RADIAL\n",
            "GRIDUNIT\nYARDS /")) {
      assertRefused(
          () -> Grids.read(file(BLOCKS + SATNUM + keyword)),
          keyword.lines().findFirst().orElseThrow());
    }
    for (String keyword :
        List.of(
            "MINPV\n10 /",
            "CARFIN\nA 9*1 /\nSATNUM\n3 /\nENDFIN",
            "COARSEN\n9*1 /\n/",
            "SKIP100\nSATNUM\n4*3 /\nENDSKIP")) {
      Path file = file(BLOCKS + SATNUM + keyword);
      assertEquals(HALVES, codes(file));
      assertTrue(Decks.warnings(file).contains(keyword.lines().findFirst().orElseThrow()), keyword);
    }
    assertTrue(
        Decks.warnings(file(BLOCKS + "EQUALS\nFACIES 1 1 1 /\n/"))
            .contains("no value in 2 active"));
    assertEquals(
        "",
        Decks.warnings(
            file(BLOCKS + SATNUM + "MULTIREG\nPERMX 2 1 /\n/\nFAULTS\nDX 6*1 X /\n/\n")));
  }

  @Test
  void followsPathsAndStopsAtEnds() throws IOException {
    Files.createDirectory(folder.resolve("sub"));
    Files.writeString(
        folder.resolve("sub/one.inc"), "INCLUDE\n'two.inc' /\nENDINC\nSATNUM\n4*3 /\n");
    Files.writeString(folder.resolve("sub/two.inc"), SATNUM);
    String deck =
        "TITLE\n'tis a deck\nPATHS\n'S' 'sub' /\n/\n" + BLOCKS + "INCLUDE\n'$S/one.inc' /\n";
    assertEquals(HALVES, codes(file(deck + "SCHEDULE\nINCLUDE\nmissing /\n")));
    assertEquals(HALVES, codes(file(deck + "END\nSATNUM\n4*3 /\n")));
    Files.writeString(folder.resolve("two.inc"), "SATNUM\n4*4 /\n");
    assertEquals(List.of(4, 4, 4, 4), codes(file(deck)));
  }

  @Test
  void aLongIncludeFileIsRecognized() throws IOException {
    for (String separator : List.of(" ", "\n")) {
      String row = "0" + separator + "1\n";
      Path file =
          Files.writeString(folder.resolve("facies.inc"), "FACIES\n" + row.repeat(20_000) + "/\n");
      Grid grid =
          Grids.readAll(file, ReadOptions.defaults().withGrid(GridSpec.of(100, 100, 4))).get(0);
      assertArrayEquals(new long[] {20_000, 20_000}, grid.counts());
    }
  }

  @Test
  void aNamedKeywordIsFoundAmongTables() throws IOException {
    Path deck = file(BLOCKS + "PROPS\nROCKS\n1 2 3 4 /\n");
    assertArrayEquals(new double[] {1, 2, 3, 4}, Decks.values(deck, "rocks"));
  }

  @Test
  void aMaskNeedNotBeCalledActnum() {
    GridSpec grid = Decks.spec(FAULTS.resolve("dipping.grdecl"));
    assertEquals(
        List.of(6, 7, 8, 9, 10, 11),
        Decks.inactive(ActiveCells.masked(grid, FAULTS.resolve("mask.grdecl"), null)));
  }

  @Test
  void unitsAxesCornersAndNamesSurviveARoundTrip() throws IOException {
    String corners = Files.readString(FAULTS.resolve("dipping.grdecl"));
    Path copy = folder.resolve("copy.grdecl");
    for (String geometry : List.of(corners, BLOCKS + SATNUM)) {
      for (String units :
          List.of(
              "",
              "FIELD\n",
              "LAB\nMAPUNITS\nMETRES /\n",
              "MAPUNITS\nMETRES /\nGRIDUNIT\nFEET /\n",
              "MAPUNITS\nFEET /\n")) {
        for (String axes :
            List.of(
                "461000 5930100 461000 5930000 461100 5930000",
                "461000 5929900 461000 5930000 461100 5930000",
                "460970.5 5930040 461000.5 5930000 461040.5 5930030",
                "461030 5929960 461000 5930000 461040 5930030")) {
          Grid read = Grids.read(file(units + "MAPAXES\n" + axes + " /\n" + geometry));
          Grid grid =
              Grid.of(
                  read.spec(), List.of(new Facies(7, "fine sand")), new byte[read.spec().cells()]);
          Grids.write(copy, List.of(grid));
          Grid back = Grids.read(copy);
          assertEquals(grid, back, units + axes);
          assertEquals(metadata(grid.spec()), metadata(back.spec()));
          assertEquals(6, back.spec().mapAxes().size());
        }
      }
    }
  }

  private static List<Object> metadata(GridSpec spec) {
    return List.of(spec.mapUnit(), spec.depthUnit(), spec.mapAxes());
  }

  @Test
  void aGridInFeetIsWrittenInFeet() throws IOException {
    Grid grid = Grids.read(FAULTS.resolve("feet-grid.grdecl"));
    assertEquals(
        List.of("m", "ft", List.of(1000.0, 2100.0, 1000.0, 2000.0, 1100.0, 2000.0)),
        metadata(grid.spec()));
    Path copy = folder.resolve("copy.grdecl");
    Grids.write(copy, List.of(grid));
    assertTrue(
        Files.readString(copy)
            .contains("GRIDUNIT\n FEET /\n\nCOORD\n 2*0 4900 2*0 5200 100 0 4900"));
    // Without axes of its own, a grid in two units still needs some.
    GridSpec bare = grid.spec().withMapAxes(List.of());
    Grids.write(copy, List.of(Grid.of(bare, grid.facies(), new byte[bare.cells()])));
    assertArrayEquals(new double[3], Decks.distance(bare, Decks.spec(copy)), 1e-9);
  }

  @Test
  void damagedEditsGiveAResultOrARefusal() throws IOException {
    String deck =
        BLOCKS
            + "BOX\n1 2 2 2 1 1 /\nSATNUM\n2*2 /\nCOPY\nSATNUM FACIES 1 2 /\n/\nENDBOX\n"
            + "ADD\nTOPS 1 6* /\n/\nPATHS\nA B /\n/\nRPTGRID\nDX /\n";
    byte[] clean = deck.getBytes(StandardCharsets.US_ASCII);
    TestFiles.mutate(folder.resolve("a.grdecl"), clean, clean.length, 1500, Grids::readAll);
  }
}
