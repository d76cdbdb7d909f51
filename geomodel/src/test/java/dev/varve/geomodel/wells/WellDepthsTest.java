package dev.varve.geomodel.wells;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.wells.WellOptions.defaults;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WellDepthsTest {
  private static final List<Facies> FACIES = List.of(Facies.of(0), Facies.of(1), Facies.of(2));
  private static final GridSpec COLUMN =
      GridSpec.of(1, 1, 20).withOrigin(0, 0, 1000).withCell(50, 50, 1).withDepth(true);
  private static final String TRUTH = "11000000000000222222";
  private static final WellOptions METRES = defaults().withUnit("m");
  private static final WellOptions COLLAR = METRES.withCollar(25, 25, 0);
  private static final String TOPS =
      """
      # Petrel well tops
      # Unit in X and Y direction: m
      # Unit in depth: m
      VERSION 2
      BEGIN HEADER
      X
      Y
      Z
      MD
      Type
      Surface
      Well
      END HEADER
      25 25 -1014 1044 Horizon "Top C" "A 1"
      25 25 -1000 1030 Horizon "Top A" "A 1"
      25 25 -1005 1035 Other "OWC" "A 1"
      925 25 -1001 1031 Horizon "Top C" "B"
      25 25 -1002 1032 Horizon "Top B" "A 1"
      25 25 -1020 1050 Horizon "Base" "A 1"
      """;
  // A straight well at 60 degrees towards the map's east, which is 2 degrees off true east.
  private static final String TRACE =
      """
      # WELL TRACE FROM PETREL
      # WELL NAME:              A1
      # WELL HEAD X-COORDINATE: 100.00000000 (m)
      # WELL HEAD Y-COORDINATE: 200.00000000 (m)
      # WELL DATUM (KB, Kelly bushing, from MSL): 100.00000000 (ft)
      # DEPTH (Z, tvd_z) GIVEN IN ft-UNITS
      #=======================
         MD X Y Z TVD AZIM_TN INCL DLS AZIM_GN
      #=======================
         0 100 200 100 0 92 60 0 90
         1000 363.9645 200 -400 500 92 60 0 90
      """;

  @TempDir Path folder;

  private static Path fault(String name) {
    return Prerequisites.checkout().resolve("geomodel/src/test/resources/faults/" + name);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Wells read(String text, WellOptions options) throws IOException {
    return Wells.read(List.of(file("wells.txt", text)), options);
  }

  private static Wells readFault(String name, WellOptions options) {
    return Wells.read(List.of(fault(name)), options);
  }

  private static String column(Wells wells) {
    return column(wells, COLUMN);
  }

  private static String column(Wells wells, GridSpec spec) {
    KnownCells known = wells.block(spec, FACIES);
    char[] cells = ".".repeat(spec.cells()).toCharArray();
    IntStream.range(0, known.size())
        .forEach(i -> cells[known.cell(i)] = Character.forDigit(known.facies(i), 10));
    return new String(cells);
  }

  private static void assertMentions(List<String> lines, String... parts) {
    for (String part : parts) {
      assertTrue(lines.toString().contains(part), part + " is not in " + lines);
    }
  }

  private void assertAt(Wells wells, double... expected) throws IOException {
    wells.write(folder.resolve("out.csv"));
    List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
    String[] last = rows.get(rows.size() - 1).split(",", -1);
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], Double.parseDouble(last[i]), 0.01, rows.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "top-tvdss-in-brackets.csv",
        "desurveyed.csv",
        "ground-and-kb.csv",
        "top-ft-md.csv",
        "xyz-sstvd.las",
        "v12-ekb.las"
      })
  void aFileWithItsOwnPositionGivesTheTrueColumn(String name) {
    assertEquals(TRUTH, column(readFault(name, METRES)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ok.las", "tops-step0.las", "unit-ftus.las", "tvdss-index.las"})
  void aLogWithACollarGivesTheTrueColumn(String name) {
    assertEquals(TRUTH, column(readFault(name, COLLAR)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Top (m TVDSS),Base (m TVDSS);1000;1002;1014;1020",
        "top_m_tvdss,base_m_tvdss;1000;1002;1014;1020",
        "TopSS,BaseSS;1000;1002;1014;1020",
        "Top [mTVDSS],Base;1000;1002;1014;1020",
        "SSTVD top,SSTVD base;1000;1002;1014;1020",
        "Top (m below MSL),Base (m below MSL);1000;1002;1014;1020",
        "Top (m MSL),Base (m MSL);-1000;-1002;-1014;-1020",
        "From (m a.s.l.),To (m a.s.l.);-1000;-1002;-1014;-1020",
        "Top TVD,Base TVD;1005;1007;1019;1025",
        "Top (mRKB),Base (mRKB);1005;1007;1019;1025",
        "top_ft_md,base_ft_md;3297.244;3303.806;3343.176;3362.861",
        "Top (US survey feet),Base;3297.238;3303.799;3343.169;3362.854",
        "FROM.CM,TO.CM;100500;100700;101900;102500"
      })
  void intervalsMayBeNamedInManyWays(String line) throws IOException {
    String[] parts = line.split(";", -1);
    StringBuilder text = new StringBuilder("well,x,y,KB," + parts[0] + ",facies\n");
    for (int i = 1; i < 4; i++) {
      text.append("A,25,25,5,%s,%s,%s\n".formatted(parts[i], parts[i + 1], "102".charAt(i - 1)));
    }
    assertEquals(TRUTH, column(read(text.toString(), METRES)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,Z [ft],facies\n25,25,3282.5,1\n",
        "x,y,DEPT.FTUS,facies\n25,25,3282.5,1\n",
        "x,y,depth,facies\nm,m,ft,-\n25,25,3282.5,1\n",
        "x,y,depth,facies\n# m,m,ft,\n25,25,3282.5,1\n",
        "x y depth facies\n[m] [m] [ft] [-]\n25 25 3282.5 1\n",
        "x y Depth (m TVDSS) KB facies\n-------\n25 25 1000.5 30 1\n",
        "x,y,KB,depth,facies\n25,25,30,1030.5,1\n",
        "x,y,KB,Depth (m MD),facies\n25,25,30,1030.5,1\n",
        "x,y,Z (masl),facies\n25,25,-1000.5,1\n",
        "X (UTM 31N),Y (UTM 31N),depth_km,facies\n25,25,1.0005,1\n",
        "well,x,y,elevation,depth,facies\nA,25,25,30,1030.2,1\nA,25,25,30,1030.7,1\n",
        "x,y,z,value\n25,25,1000.5,1\n"
      })
  void pointsMayBeNamedInManyWays(String text) throws IOException {
    assertEquals("1" + ".".repeat(19), column(read(text, METRES)));
  }

  @Test
  void refusesUnknownUnitsByName() throws IOException {
    assertRefused(() -> read("x,y,Z (fathoms),facies\n1,1,1,1\n", METRES), "wells.txt", "fathoms");
    assertRefused(() -> read("x,y,z,facies\nm,m,ms,\n1,1,1,1\n", METRES), "\"ms\"");
    assertRefused(() -> read("x_deg,y_deg,facies\n1,1,1\n", METRES), "\"deg\"");
    String las = Files.readString(fault("ok.las"));
    assertRefused(() -> read(las.replace("DEPT.m", "DEPT.0.1IN"), COLLAR), "0.1IN");
    Path survey = file("s.csv", "md,inc (rad),azi (rad)\n0,0,0\n");
    assertRefused(() -> read(las, COLLAR.withSurvey(survey)), "\"rad\"", "degrees");
    assertRefused(() -> read("Top MD,Base TVDSS,facies\n1,2,1\n", COLLAR), "same way");
  }

  @Test
  void oneEndOfEachIntervalIsEnough() throws IOException {
    GridSpec upwards = GridSpec.of(1, 1, 20).withCell(5, 5, 1);
    assertEquals("..000000111111100000", column(readFault("bases-only.csv", defaults()), upwards));
    String tops = "well,top md,facies\nA,1002,0\nA,1000,1\nA,1014,2\nA,1020,\n";
    assertEquals(TRUTH, column(read(tops, COLLAR)));
    assertRefused(() -> read(tops.replace(" md", ""), COLLAR), "line 3", "depth or an elevation");
    Wells map = read("well,x,y,top,facies\nA,1,1,7,0\nB,2,2,8,1\n", defaults());
    assertEquals(2, map.size());
    assertMentions(map.warnings(), "\"top\" is ignored");
  }

  @Test
  void saysWhatItTookAndWhatElseItCouldHave() {
    Wells wells = readFault("ground-and-kb.csv", defaults());
    assertMentions(wells.notes(), "top \"From\"", "measured depth", "from \"KB\" at 5");
    assertMentions(wells.warnings(), "\"Elevation\" is ignored");
    Wells ground = readFault("ground-and-kb.csv", defaults().withColumn("elevation", "Elevation"));
    assertEquals("....." + TRUTH.substring(0, 15), column(ground));
    assertMentions(readFault("unit-ftus.las", COLLAR).notes(), "usft converted to m");
    assertMentions(readFault("md-with-xy.las", METRES).warnings(), "taken as measured depth");
    assertEquals(TRUTH, column(readFault("md-with-xy.las", METRES.withCollar(25, 25, 5))));
  }

  @Test
  void aLogsIndexBesideXAndYIsMeasuredDepth() throws IOException {
    String las = "~V\nVERS. 2.0 :\n~C\nDEPT.m :\nX.m :\nY.m :\nFACIES. :\n~A\n";
    assertAt(read(las + "100 0 0 1\n105 3 0 1\n110 6 0 1\n", METRES), 6, 0, 108);
  }

  @Test
  void stepZeroHoldsValuesOnlyWhereRowsLieAtChanges() throws IOException {
    String head = "~V\nVERS. 2.0 :\n~W\nSTEP.m 0 :\n~C\nDEPT.m :\nFACIES. :\n~A\n";
    assertEquals(TRUTH, column(read(head + "1020 2\n1014 2\n1002 0\n1000 1\n", COLLAR)));
    String pairs = "1000 1\n1001.9 1\n1002 0\n1013.9 0\n1014 2\n1020 2\n";
    assertEquals(TRUTH, column(read(head + pairs, COLLAR)));
    String sampled = Files.readString(fault("ok.las")).replace("STEP.m 1", "STEP.m 0");
    assertEquals(TRUTH, column(read(sampled, COLLAR)));
  }

  @Test
  void readsPetrelsPointsAndTops() throws IOException {
    assertEquals(".1......0........2..", column(readFault("petrel-points.txt", defaults())));
    Wells one = readFault("petrel-tops.txt", defaults().withFacies("Top A", 1));
    assertEquals("11111111111111......", column(one));
    WellOptions zones =
        defaults().withFacies("Top A", 1).withFacies("Top B", 0).withFacies("Top C", 2);
    assertEquals(TRUTH, column(read(TOPS, zones)));
    String undefined = TOPS.replace("X\nY\nZ\n", "").replaceAll("(?m)^\\d+ 25 -\\d+ ", "");
    Path collars = file("c.csv", "well,x,y,kb\nA 1,25,25,30\nB,925,25,30\n");
    assertEquals(TRUTH, column(read(undefined, zones.withCollars(collars))));
    assertRefused(() -> read(TOPS.replace("depth: m", "depth: ms"), zones), "\"ms\"");
    assertEquals(Map.of(0, 1, 1, 2), readFault("xlocation.dat", defaults()).counts());
  }

  @Test
  void aPetrelSurveyBringsItsWellHead() throws IOException {
    assertEquals(TRUTH, column(readFault("ok.las", defaults().withSurvey(fault("petrel.dev")))));
    String point = "well,md (ft),facies\nA1,500,1\n";
    String trueNorthOnly = TRACE.replace("AZIM_GN", "OTHER");
    String anglesOnly = TRACE.replace("MD X Y Z", "MD A B C");
    for (String trace : List.of(TRACE, trueNorthOnly, anglesOnly)) {
      WellOptions options = defaults().withSurvey(file("a.dev", trace));
      assertAt(read(point, options.withUnit("m")), 231.98, 200, -45.72);
      assertAt(read(point, options.withUnitsOf(COLUMN.withUnits("m", "ft"))), 231.98, 200, -150);
    }
  }

  @Test
  void takesTheUnitsOfTheGrid() throws IOException {
    GridSpec metres = COLUMN.withUnits("m", "m");
    assertEquals(TRUTH, column(readFault("top-ft-md.csv", defaults().withUnitsOf(metres)), metres));
    assertRefused(() -> defaults().withUnit("ft").withUnitsOf(metres), "`unit` is ft", "in m");
    assertRefused(() -> column(readFault("top-ft-md.csv", defaults()), metres), "withUnitsOf");
    Path soft = file("soft.csv", "x,y,Depth (ft),sand\n25,25,3282.5,0.25\n");
    Map<String, Volume> volumes = SoftPoints.read(soft, defaults(), metres);
    assertEquals(List.of(0.25f), volumes.values().stream().map(one -> one.at(0)).toList());
  }

  @Test
  void skipsAFileWithoutFaciesUnlessAllAre() throws IOException {
    Path gamma = file("gr.las", Files.readString(fault("ok.las")).replace("Facies", "GR"));
    Wells wells = Wells.read(List.of(gamma, fault("ok.las")), COLLAR);
    assertEquals(TRUTH, column(wells));
    assertMentions(wells.warnings(), "gr.las: skipped");
    assertRefused(() -> Wells.read(List.of(gamma, gamma), COLLAR), "gr.las", "facies");
  }

  @Test
  void namesTheEncodingOfANameThatIsNotKnown() throws IOException {
    WellOptions names =
        defaults()
            .withFacies("\u041F\u0435\u0441\u043E\u043A", 1)
            .withFacies("\u0413\u043B\u0438\u043D\u0430", 0);
    GridSpec map = GridSpec.of(2, 2).withCell(20, 20, 1);
    assertRefused(() -> column(readFault("cp1251.csv", names), map), "encoding", "UTF-8");
    String saved = Files.readString(fault("cp1251.csv"), Charset.forName("windows-1251"));
    assertEquals("1..0", column(read(saved, names), map));
  }

  @Test
  void aMutatedFileIsReadOrRefused() throws IOException {
    Random random = new Random(3);
    String[] insertions = {"", "\n", " ", ",", "\"", "(", "-", "-999", "e99", ".", ":", "#"};
    List<String> names =
        List.of("desurveyed.csv", "bases-only.csv", "tops-step0.las", "md-with-xy.las");
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      int which = trial % 6;
      StringBuilder text =
          new StringBuilder(
              which == 4 ? TOPS : which == 5 ? TRACE : Files.readString(fault(names.get(which))));
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(random.nextInt(8) == 0 ? 200 : 4),
          insertions[random.nextInt(insertions.length)]);
      Path file = file("mutated.txt", text.toString());
      try {
        Wells.read(
            List.of(which == 5 ? fault("ok.las") : file),
            which == 5 ? METRES.withSurvey(file) : which == 2 ? COLLAR : METRES);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 30 && refused < 270, refused + " refused");
  }
}
