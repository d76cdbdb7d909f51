package dev.varve.geomodel.wells;

import static dev.varve.geomodel.Refusals.assertRefused;
import static dev.varve.geomodel.wells.WellOptions.defaults;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.formats.wells.TableSummary;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WellFormatsTest {
  private static final List<Facies> FACIES = List.of(new Facies(0, "Shale"), new Facies(1, "Sand"));
  // One column of cells, from 100 to 110 below the datum.
  private static final GridSpec COLUMN =
      GridSpec.of(1, 1, 5).withOrigin(1000, 2000, 100).withCell(50, 50, 2).withDepth(true);
  private static final String COLLARS = "Hole ID,East,North,KB\nA 1,1010,2010,20\nB,0,0,0\n";
  private static final String SURVEY = "well,MD,INC,AZI\nA 1,0,0,0\nA 1,90,0,0\nA 1,200,1,45\n";
  private static final String INTERVALS =
      "well,from,to,facies\nA 1,120,124.5,Sand\na 1,124.5,126,\nA 1,128,130,SHALE\n";
  private static final String RMS =
      """
      1.0
      Undefined
      A 1 1010 2010 20
      2
      Zone DISC 1 Upper
      Facies DISC 3 Sand 4 Shale 5 Coal seam
      1010 2010 100.5 1 3
      1010 2010 103.5 1 3
      1010 2010 106.4 1 -999.000

      1.0

      B 1010 2010
      1
      Facies DISC 4 Shale
      1010 2010 109 4
      """;
  private static final String LAS =
      """
      # Exported
      ~Version
      VERS. 2.0 : CWLS
      WRAP. NO :
      ~Well
      STOP.M 129 :
      NULL. -1 : null
      WELL. A 1 : WELL
      DATE. 12:30 1.2.2020 : DATE
      ~Curve
      DEPT.M : depth
      GR  .API 45 310 : gamma
      LITH. : facies
      ~A DEPT GR LITH
      121 50 1
      123 -1 1
      125 50 1.000
      127 50 -1
      129 50 0
      """;
  private static final String GEOEAS =
      "100\n4\nUTM X\nUTM Y\nZ\nvar\n1010 2010 101 1\n1010 2010 103 1\n1010 2010 105 1\n"
          + "1010 2010 109 0\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Wells read(String text, WellOptions options) throws IOException {
    return Wells.read(List.of(file("wells.txt", text)), options);
  }

  private WellOptions collars() throws IOException {
    return defaults().withCollars(file("collars.csv", COLLARS));
  }

  /** The facies from the first layer on, with a dot where none is known. */
  private static String column(Wells wells, GridSpec spec) {
    KnownCells known = wells.block(spec, FACIES);
    char[] cells = ".....".toCharArray();
    IntStream.range(0, known.size())
        .forEach(i -> cells[known.cell(i)] = Character.forDigit(known.facies(i), 10));
    return new String(cells);
  }

  @Test
  void everyFormatPutsTheSameWellInTheSameCells() throws IOException {
    String header = "XCOORD.M 1010 :\nYCOORD.M 2010 :\nEKB.M 20 :\n~Curve";
    String wrapped = LAS.replace("NO", "YES").replace(" 50 ", "\n50\n");
    String located =
        LAS.replace("DEPT.M", "X. :\nY. :\nTVD.M").replaceAll("(?m)^12", "1010 2010 12");
    List<Wells> all =
        List.of(
            read(RMS, defaults()),
            read(RMS.replace('.', ',').replace('\n', '\r'), defaults()),
            read(LAS, collars().withSurvey(file("survey.csv", SURVEY.replace("90", "150")))),
            read(LAS, defaults().withCollar(1010, 2010, 20)),
            read(LAS.replace("~Curve", header), defaults()),
            read(wrapped, collars()),
            read(located, collars()),
            read(INTERVALS, collars()),
            read("bh_ID;facies_ID;top;bot\nA 1;1;-80;-105,5\nA 1;0;-108;-200\n", collars()),
            read(
                "x,y,z,top,base,code\n1010,2010,20,0,126,1\n1010,2010,20,128,130,0\n", defaults()));
    GridSpec upwards = COLUMN.withDepth(false).withOrigin(1000, 2000, -110);
    for (Wells wells : all) {
      assertEquals("111.0", column(wells, COLUMN));
    }
    for (Wells wells : List.of(all.get(0), all.get(3), all.get(7), all.get(8))) {
      assertEquals("0.111", column(wells, upwards));
    }
    assertEquals("111.0", column(read(GEOEAS, defaults()), COLUMN));
    assertEquals(List.of("A 1", "B"), all.get(0).names());
  }

  @Test
  void mapsNamesAndCodes() throws IOException {
    String text = "E,N,TV,Rock\n1010,2010,101,Grès\n1010,2010,103,7\n1010,2010,105,Coal\n";
    WellOptions named =
        defaults().withColumn("x", "e").withColumn("y", "N").withColumn("depth", "TV");
    WellOptions all = named.withColumn("facies", "Rock");
    assertEquals(Map.of("Coal", 1, "Grès", 1), read(text, all).countsByName());
    assertRefused(() -> column(read(text, all), COLUMN), "line 2", "Grès", "`facies`");
    WellOptions mapped = all.withFacies("GRÈS", 1).withFacies("7.0", 0).withoutFacies("coal");
    assertEquals("10...", column(read(text, mapped), COLUMN));
    assertRefused(() -> column(read(text, mapped), COLUMN.withDepth(false)), "`depth`");
    assertEquals("10...", column(read(text.replace("è", "e\u0300"), mapped), COLUMN));
    assertTrue(read(RMS, defaults().withFacies("Snad", 1)).warnings().toString().contains("snad"));
    assertRefused(() -> read(text, named), "`column` facies", "Rock");
    assertRefused(() -> read(GEOEAS, defaults().withColumn("z", "typo")), "typo");
    assertEquals("000.0", column(read(RMS, defaults().withFacies("Sand", 0)), COLUMN));
  }

  @Test
  void convertsFeetOnlyWhenToldTheUnit() throws IOException {
    String feet = "well,from (ft),to (ft),facies\nA 1,400,410,1\n";
    assertEquals("111..", column(read(feet, collars().withUnit("m")), COLUMN));
    assertTrue(read(feet, collars()).warnings().get(0).contains("`unit` m"));
    assertRefused(() -> read("x (m),y (m),z (ft),facies\n1,1,1,1", defaults()), "metres and feet");
  }

  @Test
  void leavesAGapInALogOpen() throws IOException {
    String rows = "100.1 0 1\n100.2 0 1\n100.3 0 1\n109 0 0\n";
    String text = LAS.substring(0, LAS.indexOf("121 50")) + rows;
    Wells wells = read(text, defaults().withCollar(1010, 2010, 0));
    assertEquals("1...0", column(wells, COLUMN));
    assertTrue(wells.warnings().toString().contains("STOP is 129"));
    assertTrue(wells.warnings().toString().contains("gaps"));
  }

  @Test
  void refusesWhatCannotBePlaced() throws IOException {
    assertRefused(() -> column(read(INTERVALS, defaults()), COLUMN), "line 2", "`collars`");
    assertRefused(() -> read(INTERVALS + "C,1,2,0\n", collars()), "line 5", "\"C\"");
    assertRefused(() -> read(INTERVALS + "B,3,2,0\n", collars()), "line 5", "3 to 2");
    assertRefused(() -> read(INTERVALS + "B,1,2,0\n", defaults().withCollar(0, 0, 0)), "several");
    Path nameless = file("s.csv", "md,inc,azi\n10,1,1\n");
    assertRefused(() -> read(INTERVALS + "B,1,2,0\n", collars().withSurvey(nameless)), "several");
    Path unsorted = file("s.csv", "md,inc,azi\n10,1,1\n5,1,1\n");
    assertRefused(() -> read(LAS, collars().withSurvey(unsorted)), "s.csv, line 3");
    assertRefused(() -> read(LAS + "131 50", defaults()), "line 20", "2 field(s)", "has 3");
    assertRefused(
        () -> read(LAS.replace("NO", "YES") + "131", defaults()), "1 value(s)", "3 curves");
    assertRefused(() -> read(RMS.replace("\n2\n", "\n3\n"), defaults()), "3 logs", "names 2");
    assertRefused(() -> read(GEOEAS + "1".repeat(70_000), defaults()), "line 11", "65,536");
  }

  /** A quarter circle of radius 100 that leaves downwards and ends towards the east. */
  @Test
  void followsAnArcThroughEveryCellThatItCrosses() throws IOException {
    double length = 50 * Math.PI;
    Path survey = file("s.csv", "md,inc,azi\n0,0,0\n" + length + ",90,90\n");
    Wells wells =
        read(
            "top,base,facies\n0," + length + ",1\n",
            defaults().withCollar(0, 0, 0).withSurvey(survey));
    GridSpec spec = GridSpec.of(9, 1, 16).withOrigin(-2, -1, -3).withCell(13, 2, 7).withDepth(true);
    List<Integer> expected =
        IntStream.rangeClosed(0, 10_000)
            .mapToDouble(i -> i * Math.PI / 20_000)
            .mapToObj(
                a ->
                    spec.index(
                        (int) ((102 - 100 * Math.cos(a)) / 13),
                        0,
                        (int) ((3 + 100 * Math.sin(a)) / 7)))
            .distinct()
            .sorted()
            .toList();
    KnownCells known = wells.block(spec, FACIES);
    assertEquals(expected, IntStream.range(0, known.size()).mapToObj(known::cell).toList());
  }

  @Test
  void theLongestFaciesWinsACell() throws IOException {
    String text = "top,base,facies\n100,100.3,0\n100.3,101.4,1\n101.4,101.7,0\n101.7,104,0\n";
    Wells wells = read(text, defaults().withCollar(1010, 2010, 0));
    assertEquals("10...", column(wells, COLUMN));
    KnownCells known = wells.block(COLUMN, FACIES);
    assertEquals(List.of(2, 2), List.of(known.samplesUsed(), known.samplesInConflict()));
  }

  @Test
  void writtenWellsKeepTheirSenseOfZ() throws IOException {
    Path out = folder.resolve("out.csv");
    read(LAS, collars()).write(out);
    assertEquals("111.0", column(Wells.read(out), COLUMN));
  }

  @Test
  void aMutatedFileIsReadOrRefused() throws IOException {
    Random random = new Random(6);
    String[] insertions = {"", "\n", " ", ",", "\"", "~", "-", "9999", "e99", ".", ":", "#", "\0"};
    int refused = 0;
    for (int trial = 0; trial < 900; trial++) {
      String[] texts = {RMS, LAS, GEOEAS, INTERVALS, COLLARS, SURVEY};
      int which = trial % texts.length;
      StringBuilder text = new StringBuilder(texts[which]);
      for (int change = random.nextInt(3); change >= 0; change--) {
        int at = random.nextInt(text.length() + 1);
        int cut = random.nextInt(12) == 0 ? random.nextInt(300) : random.nextInt(3);
        text.replace(at, at + cut, insertions[random.nextInt(insertions.length)]);
      }
      texts[which] = text.toString();
      WellOptions options =
          defaults().withCollars(file("c.csv", texts[4])).withSurvey(file("s.csv", texts[5]));
      try {
        read(texts[Math.min(which, 3)], options).block(COLUMN, FACIES);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 90 && refused < 810, refused + " refused");
  }

  private static Path shared(String name) {
    return Prerequisites.shared("data/" + name);
  }

  @Test
  void readsPublishedWells() {
    Map.of(
            "gaia-ti/B_WLCATsamples.sgems", Map.of(0, 28, 1, 30, 2, 42),
            "mpslib/kasted_hard_well.dat", Map.of(0, 61, 1, 51),
            "mpslib/mps_2d_hard_data.dat", Map.of(0, 10, 1, 2),
            "geone/hd.txt", Map.of(0, 3, 1, 2, 2, 2),
            "xtgeo/valysar_bw.w", Map.of(0, 48, 1, 75, 2, 35, 5, 19),
            "xtgeo/OP_1.bw", Map.of(0, 33, 1, 25))
        .forEach((name, counts) -> assertEquals(counts, Wells.read(shared(name)).counts(), name));
    assertEquals(9, Wells.read(shared("xtgeo/valysar_bw.w")).names().size());
    assertEquals(0.019, Wells.read(shared("xtgeo/OP_1.w")).size() / 4866.0, 0.0005);
    assertEquals(
        Map.of("Sandstone", 636, "Sandy shale", 143, "Shaly sandstone", 428, "Shale", 123),
        Wells.read(shared("geodatasets/res21_wells.csv")).countsByName());
    WellOptions collars = defaults().withCollars(shared("archpy/P1.lbh"));
    assertEquals(
        Map.of("Silt", 63, "Clay", 46, "Gravel", 40, "Sand", 26),
        Wells.read(List.of(shared("archpy/P1.fd")), collars).countsByName());
    Map.of(
            "mpslib/kasted_soft_well.dat", "table 1254",
            "petrelpy/test_geomodel.gslib", "table 111",
            "lasio/sample_2.0.las", "table 3",
            "lasio/sample_2.0_wrapped.las", "table 2",
            "archpy/P1.lbh", "collars 20",
            "welly/P-130_deviation_survey.csv", "survey 163",
            "welly/Well_1515_directional.csv", "survey 83")
        .forEach(
            (name, expected) -> {
              TableSummary found = TableSummary.withoutFacies(shared(name)).orElseThrow();
              assertEquals(expected, found.kind() + " " + found.rows(), name);
            });
  }

  @Test
  void minimumCurvatureMatchesAPublishedSurvey() throws IOException {
    Path survey = shared("welly/Well_1515_directional.csv");
    List<String[]> stations =
        Files.readAllLines(survey).stream().skip(2).map(line -> line.split(",", -1)).toList();
    String log =
        stations.stream()
            .map(row -> row[2] + ",1\n")
            .collect(Collectors.joining("", "md,facies\n", ""));
    Path out = folder.resolve("out.csv");
    read(log, defaults().withCollar(0, 0, 0).withSurvey(survey)).write(out);
    List<String> found = Files.readAllLines(out);
    for (int i = 0; i < stations.size(); i++) {
      String[] at = found.get(i + 1).split(",", -1);
      assertEquals(Double.parseDouble(stations.get(i)[8]), Double.parseDouble(at[0]), 0.02);
      assertEquals(Double.parseDouble(stations.get(i)[7]), Double.parseDouble(at[1]), 0.02);
      assertEquals(Double.parseDouble(stations.get(i)[5]), -Double.parseDouble(at[2]), 0.02);
    }
  }
}
