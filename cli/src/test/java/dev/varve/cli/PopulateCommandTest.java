package dev.varve.cli;

import static dev.varve.cli.Run.varve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import dev.varve.geomodel.study.Study;
import dev.varve.geomodel.wells.Wells;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code varve populate} and a study's properties, on a small faulted field. */
class PopulateCommandTest {
  private static final String STUDY =
      """
      grid = "grid.roff"
      zones = "grid.roff"
      wells = "wells.csv"
      realizations = 2
      out = ["facies.npy", "real-{n}.roff", "{name}.npy", "real-{n}.inc", "real-{n}.satnum"]
      report = "study.html"
      blind-realizations = 0
      image = "image.gslib"
      steps = 2
      widths = [8, 8]
      no-check = true
      simulate.steps = 2
      [zone.Upper]
      [zone.Shale]
      constant = "mud"
      [zone.Lower]
      [property.PERMX]
      log = "perm"
      follows = "PORO"
      kv-kh = { mud = 0.01, sand = 0.5 }
      [property.PORO]
      range = [800, 800, 6]
      [property.PORO.zone.Shale]
      mean = 0.03
      deviation = 0
      """;
  private static final int CELLS = 20 * 16 * 9;

  @TempDir static Path folder;
  private static Run study;

  @BeforeAll
  static void runStudy() throws IOException {
    varve("synthesize", "field", "--grid", "20x16x9", "--out", folder).assertSucceeded();
    study = varve("run", Files.writeString(file("a.toml"), STUDY)).assertSucceeded();
  }

  @Test
  void aStudyHoldsEveryLogAndAZonesOwnKeys() throws IOException {
    Grid facies = Grids.read(file("real-1.roff"));
    Volume porosity = volumes("real-1.roff", "PORO").get(0);
    Volume permeability = volumes("PERMX.npy", null).get(1);
    Volume vertical = volumes("PERMZ.npy", null).get(1);
    List<String> rows = Files.readAllLines(file("wells.csv"));
    for (String row : rows.subList(1, rows.size())) {
      String[] parts = row.split(",", -1);
      double[] numbers =
          IntStream.of(1, 2, 3, 4, 7, 8).mapToDouble(i -> Double.parseDouble(parts[i])).toArray();
      int cell =
          Wells.builder()
              .add(numbers[0], numbers[1], (numbers[2] + numbers[3]) / 2, 0)
              .build()
              .block(facies.spec(), facies.facies())
              .cell(0);
      // The depths are rounded to a centimetre, so a cell holds a trace of its neighbours.
      assertEquals(numbers[4], porosity.at(cell), 0.002, row);
      assertEquals(0, Math.log10(numbers[5] / permeability.at(cell)), 0.03, row);
    }
    assertEquals(0.03, porosity.at(4 * 320), 1e-7);
    for (int cell = 0; cell < CELLS; cell++) {
      assertEquals(
          new double[] {0.01, 0.5, 1}[facies.at(cell)],
          vertical.at(cell) / permeability.at(cell),
          1e-6);
    }
    Study read = Study.read(file("a.toml"));
    assertEquals(
        permeability.statistics().getSum(),
        read.properties(read.run().get(1), 1).get("PERMX").statistics().getSum());
    assertTrue(Files.readString(file("study.html")).contains("Cross-plot"));
  }

  @Test
  void flowTakesTheIncludesAndFindsThePoreVolume() throws IOException {
    Prerequisites.program("flow");
    varve("convert", file("grid.roff"), file("grid.grdecl"), "--keyword", "OPERNUM")
        .assertSucceeded();
    double[] found = new double[2];
    for (int n = 0; n < 2; n++) {
      found[n] = Flow.poreVolume(folder, "20 16 9", "grid.grdecl", "real-" + n);
    }
    // Of two realizations, each zone's P50 is the mean.
    assertEquals(1, poreVolume(study) / ((found[0] + found[1]) / 2), 1e-3);
  }

  @Test
  @Tag("slow")
  void flowTakesReeksIncludesOnReeksOwnGrid(@TempDir Path other) throws IOException {
    Prerequisites.program("flow");
    Path reek = Prerequisites.shared("data/reek");
    String text =
        """
        grid = '%1$s/reek_sim_grid.roff'
        zones = '%1$s/reek_sim_zone.roff'
        wells = ['%1$s/OP_*.w', '%1$s/WI_*.w']
        out = ["real.inc", "real.satnum"]
        report = "report.html"
        blind-realizations = 0
        image = '%1$s/geogrid--facies.roff'
        steps = 2
        widths = [8, 8]
        no-check = true
        simulate.steps = 2
        property.PORO = { log = "Poro", range = [1500, 800, 4] }
        property.PERMX = { log = "Perm", follows = "PORO", kv-kh = 0.1 }
        """;
    Run run =
        varve("run", Files.writeString(other.resolve("a.toml"), text.formatted(reek)))
            .assertSucceeded();
    double found =
        Flow.poreVolume(other, "40 64 14", reek.resolve("reek_sim_grid.grdecl").toString(), "real");
    assertEquals(1, poreVolume(run) / found, 1e-3);
  }

  @Test
  void theFirstRealizationsAreTheSameWhateverTheirNumberAndTheThreads() throws IOException {
    populate(
            "--log", "perm", "--follows", "poro", "-n", 1, "--threads", 1, "--out", file("one.npy"))
        .assertSucceeded();
    populate(
            "--log",
            "poro",
            "--log",
            "perm",
            "--follows",
            "PORO",
            "-n",
            3,
            "--out",
            file("three-{name}.npy"))
        .assertSucceeded();
    byte[] one = Files.readAllBytes(file("one.npy"));
    byte[] three = Files.readAllBytes(file("three-PERMX.npy"));
    assertTrue(
        new String(three, 0, 128, StandardCharsets.ISO_8859_1)
            .contains("'<f4', 'fortran_order': False, 'shape': (3, 9, 16, 20)"));
    assertArrayEquals(
        Arrays.copyOfRange(one, 128, one.length), Arrays.copyOfRange(three, 128, one.length));
    // The second grid of the stack serves the second realization.
    Volume porosity = volumes("three-PORO.npy", null).get(1);
    Grid second = Grids.read(file("real-1.roff"));
    assertTrue(
        IntStream.range(0, CELLS)
            .allMatch(
                cell -> second.at(cell) == 2 || second.at(cell) == 1 == porosity.at(cell) > 0.13));
  }

  @Test
  void theReportHasEachZoneAndKeepsNamesAsText() throws IOException {
    Run run =
        populate(
                "--log",
                "poro",
                "--log",
                "perm",
                "--zones",
                file("grid.roff"),
                "--names",
                "0=mud,1=<b>sand",
                "--out",
                file("all.vtu"),
                "--report",
                file("a.html"))
            .assertSucceeded();
    String page = Files.readString(file("a.html"));
    assertTrue(page.contains("Histogram in &lt;b&gt;sand") && !page.contains("<b>sand"));
    assertTrue(page.contains("<bdi>Lower</bdi>") && page.contains("Cross-plot"));
    assertTrue(run.out().contains("sand connected to the wells"), run.out());
    assertTrue(Files.readString(file("all.vtu"), StandardCharsets.ISO_8859_1).contains("PERMZ_1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --log phi                         | a.npy  | set --log to one of
      --log poro --log perm             | a.npy  | {name}
      --log poro --log perm --mean 0.2  | a.roff | --mean LOG:0.2
      --log poro --mean phi:0.2         | a.npy  | names no --log
      --log poro --nugget 0 --nugget 1  | a.npy  | twice
      --log poro --follows poro         | a.npy  | the only --log
      --log poro --range 100            | a.npy  | two or three numbers
      --log poro --kv-kh 0.1            | a.npy  | is for a permeability
      --log perm --correlation 0.5      | a.npy  | give --follows too
      --log poro --mean coal=0.1        | a.npy  | name one of the facies
      --log poro                        | a.inc  | {n}
      --log perm -n 1                   | a.npf  | regular grid
      --log poro                        | facies.npy | also an input
      """)
  void aMistakeIsRefusedWithItsRemedy(String options, String out, String phrase) {
    populate(
            Stream.concat(Stream.of(options.split(" ", -1)), Stream.of("--out", file(out)))
                .toArray())
        .assertRefused(phrase);
  }

  @Test
  void faciesInElevationsAreNotTurnedOverByAGridInDepth() {
    GridSpec like = Grids.read(file("real-0.roff")).spec();
    double base = -like.origin().z() - 9 * like.cell().z();
    GridSpec own = GridSpec.of(20, 16, 9).withOrigin(0, 0, base).withCell(50, 50, like.cell().z());
    Grids.write(file("up.vti"), List.of(Grid.of(own, List.of(Facies.of(0)), new byte[CELLS])));
    varve(
            "populate",
            file("up.vti"),
            "--like",
            file("grid.roff"),
            "--wells",
            file("wells.csv"),
            "--log",
            "poro",
            "--out",
            file("up.npy"))
        .assertRefused("would turn it over");
  }

  @Test
  void anOptionCanBeForOneOfSeveralLogs() {
    populate(
            "--log",
            "perm",
            "--log",
            "poro",
            "--follows",
            "poro",
            "--mean",
            "poro:0=0.01",
            "--deviation",
            "PORO:0=0",
            "--mean",
            "perm:0=7",
            "--deviation",
            "perm:0=0",
            "-n",
            1,
            "--out",
            file("each.roff"))
        .assertSucceeded();
    Grid facies = Grids.read(file("each.roff"));
    int mud =
        IntStream.range(0, CELLS).filter(cell -> facies.at(cell) == 0).findFirst().orElseThrow();
    assertEquals(0.01, volumes("each.roff", "PORO").get(0).at(mud), 1e-7);
    assertEquals(7, volumes("each.roff", "PERMX").get(0).at(mud), 1e-5);
  }

  @Test
  void aZoneKeepsItsDirectionAndWhatItsTableDoesNotChange() throws IOException {
    String text =
        STUDY
            .replace("constant = \"mud\"", "constant = \"mud\"\nazimuth = 20")
            .replace("{ mud = 0.01, sand = 0.5 }", "0.2\nzone.Upper.kv-kh = { sand = 0.5 }");
    Path path = Files.writeString(file("b.toml"), text);
    Run run = varve("run", path, "--check").assertSucceeded();
    assertTrue(
        (run.out() + run.err())
            .lines()
            .anyMatch(line -> line.matches(".*PORO in Shale: .*towards 70 deg.*")),
        run.err());
    Grid facies = Grids.read(file("real-0.roff"));
    Map<String, Volume> got = Study.read(path).properties(facies, 0);
    for (int cell = 0; cell < 4 * 320; cell++) {
      assertEquals(
          facies.at(cell) == 1 ? 0.5 : 0.2,
          got.get("PERMZ").at(cell) / got.get("PERMX").at(cell),
          1e-6);
    }
  }

  @Test
  void anIncludeFileLeavesNothingOutUnsaid() throws IOException {
    Path path =
        Files.writeString(file("c.toml"), STUDY.replace("PERMX", "PERM").replaceAll("kv-kh.*", ""));
    varve("run", path, "--check").assertRefused("call it PERMX");
    Files.writeString(
        path,
        STUDY
                .replace("PORO", "poro")
                .replace("PERMX", "permx")
                .replaceAll("out = .*", "out = 'c-{n}.inc'")
                .replace("study.html", "c.html")
            + "[property.VSH]\nmean = 0.1\n");
    Run run = varve("run", path).assertSucceeded();
    assertTrue(run.err().contains("no file takes the property VSH"), run.err());
    assertEquals(
        List.of("PORO", "PERMX", "PERMY", "PERMZ"),
        Files.readAllLines(file("c-0.inc")).stream()
            .filter(line -> line.matches("[A-Za-z]+"))
            .toList());
  }

  private static double poreVolume(Run run) {
    return run.out()
        .lines()
        .filter(line -> line.contains("pore volume"))
        .map(line -> line.split(" +", -1))
        .mapToDouble(words -> Double.parseDouble(words[words.length - 2].replace(",", "")))
        .sum();
  }

  private static Run populate(Object... options) {
    Object[] start = {
      "populate", file("facies.npy"), "--like", file("grid.roff"), "--wells", file("wells.csv")
    };
    return varve(Stream.concat(Stream.of(start), Stream.of(options)).toArray());
  }

  private static List<Volume> volumes(String name, String variable) {
    ReadOptions options =
        variable == null ? ReadOptions.defaults() : ReadOptions.defaults().withVariable(variable);
    return List.copyOf(Grids.readVolumes(file(name), options).values());
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }
}
