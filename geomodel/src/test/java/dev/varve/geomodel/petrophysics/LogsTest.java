package dev.varve.geomodel.petrophysics;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.geostatistics.ScoreCorrelation;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.WellOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How logs are cleaned and blocked, and what stands in for them. */
class LogsTest {
  private static final GridSpec GRID = GridSpec.of(40, 40, 4).withCell(10, 10, 2).withDepth(true);
  private static final String HEAD = "well,x,y,top,base,%s\n";
  private static final ContinuousProperty PORO = ContinuousProperty.named("PORO").withLog("Poro");
  private static final ContinuousProperty PERMX = ContinuousProperty.named("PERMX").withLog("Perm");

  @TempDir Path folder;

  @Test
  void porosityIsAveragedByLengthAndPermeabilityInLogarithms() {
    String rows = "A,5,5,0,0.5,0.1,1\nA,5,5,0.5,3,0.3,10000\nA,5,5,3,4,0.2,100\n";
    Map<String, Volume> got =
        fit(HEAD.formatted("Poro,Perm") + rows, PORO, PERMX.with("kv-kh", 0.1)).simulate(0, 0);
    assertEquals(0.25, got.get("PORO").at(0), 1e-6);
    assertEquals(0.25, got.get("PORO").at(1600), 1e-6);
    assertEquals(1000, got.get("PERMX").at(0), 1e-2);
    assertEquals(1000, got.get("PERMY").at(1600), 1e-2);
    assertEquals(100, got.get("PERMZ").at(0), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "Poro, 25, 12",
    "Poro (%), 25, 0.5",
    "Poro, 0.25, -999",
    "Poro, 0.25, -999.25",
    "Poro, 0.25, -0.02"
  })
  void percentagesAndGapsGiveTheCleanValue(String heading, double value, double other) {
    Volume got =
        fit(HEAD.formatted(heading) + "A,5,5,0,2," + value + "\nA,5,5,2,4," + other + "\n", PORO)
            .simulate(0, 0)
            .get("PORO");
    assertEquals(0.25, got.at(0), 1e-6);
    assertEquals(other > 0 ? other / 100 : 0.25, got.at(1600), 1e-6);
  }

  @Test
  void aFewPorositiesAboveOneAreNotGuessedAt() {
    String text = HEAD.formatted("Poro") + "A,5,5,0,2,0.2\nA,5,5,2,4,0.3\nA,5,5,4,6,21\n";
    assertRefused(() -> fit(text, PORO), "wells.csv, line 4", "`percent`");
    assertEquals(
        0.21, fit(text, PORO.with("percent", "yes")).simulate(0, 0).get("PORO").at(3200), 1e-6);
    assertTrue(
        fit(text, PORO.with("percent", "no")).warnings().toString().contains("outside 0 to 1"));
  }

  @Test
  void negativePermeabilitiesAreLeftOutAndZerosRaised() {
    Petrophysics model =
        fit(HEAD.formatted("Perm") + "A,5,5,0,1,50\nA,5,5,1,2,-3\nA,5,5,2,4,0\n", PERMX);
    assertEquals(50, model.simulate(0, 0).get("PERMX").at(0), 1e-4);
    assertEquals(0.001, model.simulate(0, 0).get("PERMX").at(1600), 1e-9);
    assertTrue(
        model.warnings().toString().matches(".*are negative.*line 3.*count as 0.001.*"),
        model.warnings().toString());
  }

  @Test
  void aGivenMeanDeviationAndTrendAreMet() {
    ContinuousProperty porosity =
        ContinuousProperty.named("PORO")
            .with("mean", 0.2)
            .with("deviation", 0.02)
            .with("trend", -0.01)
            .withRange(15, 15, 2);
    ContinuousProperty permeability =
        ContinuousProperty.named("PERMX")
            .with("mean", "sand=300")
            .with("deviation", 200)
            .withRange(15, 15, 2);
    Petrophysics model = fit("", porosity, permeability);
    Map<String, Volume> got = model.simulate(0, 0);
    for (int z = 0; z < 4; z++) {
      double mean = 0.2 - 0.01 * (2 * z - 3);
      double[] layer =
          IntStream.range(1600 * z, 1600 * z + 1600).mapToDouble(got.get("PORO")::at).toArray();
      assertEquals(mean, DoubleStream.of(layer).average().orElseThrow(), 0.003);
      assertEquals(
          0.02,
          Math.sqrt(DoubleStream.of(layer).map(x -> Math.pow(x - mean, 2)).sum() / 1600),
          0.002);
    }
    assertEquals(300, got.get("PERMX").statistics().getAverage(), 15);
    assertTrue(
        model.notes().contains("PORO: sand: normal with the given mean and the given deviation"));
  }

  @Test
  void clusteredWellsDoNotOutweighTheOthers() {
    StringBuilder text = new StringBuilder(HEAD.formatted("Poro"));
    for (int i = 0; i < 16; i++) {
      text.append("C%s,%s,%s,0,8,0.3\n".formatted(i, 5 + 10 * (i % 4), 5 + 10 * (i / 4)));
      text.append("S%s,%s,%s,0,8,0.1\n".formatted(i, 85 + 100 * (i % 4), 85 + 100 * (i / 4)));
    }
    double mean =
        fit(text.toString(), PORO.withRange(5, 5, 1))
            .simulate(0, 0)
            .get("PORO")
            .statistics()
            .getAverage();
    // The samples' own mean is 0.2.
    assertEquals(0.12, mean, 0.02);
  }

  @Test
  void eachZoneHasItsOwnHistogram() throws IOException {
    StringBuilder text = new StringBuilder(HEAD.formatted("Poro"));
    IntStream.range(0, 6)
        .forEach(
            i ->
                text.append(
                    "W%1$s,%2$s,5,0,4,0.1%1$s\nW%1$s,%2$s,5,4,8,0.3%1$s\n"
                        .formatted(i, 5 + 60 * i)));
    Volume got = inZones(text.toString(), 2, PORO).simulate(0, 0).get("PORO");
    IntStream.range(0, 6400)
        .forEach(cell -> assertEquals(cell < 3200 ? 0.125 : 0.325, got.at(cell), 0.0251));
  }

  @ParameterizedTest
  @CsvSource({"Perm (D), 0.25", "Perm [m2], 2.4673e-13", "Perm_mD, 250", "KH, 250", "KH (mD), 250"})
  void aPermeabilityIsInMillidarcies(String heading, double value) {
    String rows = "A,5,5,0,1," + value / 10 + "\nA,5,5,1,2," + value * 10 + "\n";
    ContinuousProperty property = ContinuousProperty.named("mine").withLog(heading);
    Petrophysics model = fit(HEAD.formatted(heading) + rows, property);
    assertEquals(250, model.simulate(0, 0).get("mine").at(0), 0.01);
    assertTrue(model.notes().contains("mine is a permeability in mD, taken in logarithms"));
  }

  @Test
  void conductivitiesTakeTheFirstFilesUnit() throws IOException {
    List<Path> wells =
        List.of(
            Files.writeString(folder.resolve("a.csv"), HEAD.formatted("K (m/d)") + "A,5,5,0,2,3"),
            Files.writeString(
                folder.resolve("b.csv"), HEAD.formatted("K (cm/s)") + "B,15,5,0,2,0.01"));
    Volume got =
        Petrophysics.fit(sand(), wells, List.of(ContinuousProperty.named("K").withLog("K")))
            .simulate(0, 0)
            .get("K");
    assertEquals(3, got.at(0), 1e-5);
    assertEquals(8.64, got.at(1), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"K, K (mD), permeability", "KH, KH (m/d), conductivity", "A, A (mD), permeability"})
  void aUnitThatContradictsTheNameIsRefused(String name, String heading, String kind) {
    assertRefused(
        () ->
            fit(
                HEAD.formatted(heading) + "A,5,5,0,2,3\n",
                ContinuousProperty.named(name).withLog(name)),
        "set `kind` to " + kind);
  }

  @Test
  void aWellInFractionsIsNotTakenForPercent() {
    String rows = "A,5,5,0,2,21\nA,5,5,2,4,25\nA,5,5,4,6,22\nB,55,5,0,2,0.2\nB,55,5,2,4,0.3\n";
    assertRefused(() -> fit(HEAD.formatted("Poro") + rows, PORO), "line 5", "`percent`");
    String fractions = HEAD.formatted("Poro (%)") + "A,5,5,0,2,0.2\n";
    assertRefused(() -> fit(fractions, PORO), "line 2", "`percent`");
    assertEquals(
        0.2, fit(fractions, PORO.with("percent", "no")).simulate(0, 0).get("PORO").at(0), 1e-7);
  }

  @Test
  void aFractionStaysBetweenZeroAndOne() {
    ContinuousProperty netToGross =
        ContinuousProperty.named("NTG").with("mean", 0.9).with("deviation", 0.2).withRange(9, 9, 2);
    assertEquals(1, fit("", netToGross).simulate(0, 0).get("NTG").statistics().getMax());
  }

  @Test
  void aLogOfLogarithmsIsTakenAsItIs() {
    ContinuousProperty property = ContinuousProperty.named("LOGPERM").withLog("LogPerm");
    Petrophysics model = fit(HEAD.formatted("LogPerm") + "A,5,5,0,2,-1.5\n", property);
    assertEquals(-1.5, model.simulate(0, 0).get("LOGPERM").at(0));
  }

  @Test
  void aFollowerTakesItsShareOfTheTrend() {
    StringBuilder text = new StringBuilder(HEAD.formatted("Poro,Perm"));
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < 100; i++) {
      double porosity = 0.3 - 0.04 * (i % 4) + 0.01 * random.nextGaussian();
      double permeability = Math.pow(10, 10 * porosity + 0.03 * random.nextGaussian());
      text.append(
          "W%s,%s,%s,%s,%s,%s,%s\n"
              .formatted(
                  i / 4,
                  5 + 80 * (i / 20),
                  5 + 80 * (i / 4 % 5),
                  2 * (i % 4),
                  2 * (i % 4) + 2,
                  porosity,
                  permeability));
    }
    Map<String, Volume> got =
        fit(text.toString(), PORO.with("trend", "wells"), PERMX.with("follows", "PORO"))
            .simulate(0, 0);
    double correlation =
        ScoreCorrelation.pearson(
            IntStream.range(0, 6400).mapToDouble(got.get("PORO")::at).toArray(),
            IntStream.range(0, 6400)
                .mapToDouble(i -> Math.log10(got.get("PERMX").at(i)))
                .toArray());
    assertEquals(0.998, correlation, 0.01);
  }

  @Test
  void faciesThatContradictTheWellsAreWarnedOf() {
    List<Grid> grid = List.of(Grid.of(GRID, List.of(Facies.of(0), Facies.of(1)), halves()));
    List<String> warnings = new ArrayList<>();
    for (int facies : new int[] {0, 1}) {
      String rows = "A,5,5,0,4,%s,0.1\nA,5,5,4,8,%s,0.3\n".formatted(facies, 1 - facies);
      warnings.add(fit(grid, HEAD.formatted("facies,Poro") + rows, PORO).warnings().toString());
    }
    assertFalse(warnings.get(0).contains("another facies"), warnings.get(0));
    assertTrue(warnings.get(1).contains("in 4 of their 4 cells"), warnings.get(1));
  }

  @Test
  void faciesThatTheWellsCodeOtherwiseAreWarnedOf() {
    Petrophysics model = fit(HEAD.formatted("facies,Poro") + "A,5,5,0,4,7,0.1\n", PORO);
    assertTrue(model.warnings().toString().matches(".*not be compared.*code 7.*"));
  }

  @Test
  void aWellThatMissesTheGridIsNamed() {
    String rows = "A,5,5,0,4,0.1\nIn feet,55,5,12,24,0.1\n";
    String warnings = fit(HEAD.formatted("Poro") + rows, PORO).warnings().toString();
    assertTrue(
        warnings.matches(".*1 well.*\"In feet\".*") && !warnings.contains("\"A\""), warnings);
  }

  @Test
  void cellsInNoZoneAreWarnedOf() throws IOException {
    String text = HEAD.formatted("Poro") + "A,5,5,0,4,0.1\n";
    assertTrue(inZones(text, 1, PORO).warnings().toString().contains("3200 cells have a facies"));
    assertFalse(inZones(text, 2, PORO).warnings().toString().contains("no zone"));
  }

  @Test
  void aConstantLogStaysConstantWhateverItsSamplesLengths() {
    StringBuilder text = new StringBuilder(HEAD.formatted("Poro"));
    for (int i = 0; i < 8 * 52; i++) {
      int well = i / 52;
      double top = 0.1524 * (i % 52) + 0.007 * well;
      text.append("W%s,%s,5,%s,%s,0.03\n".formatted(well, 5 + 40 * well, top, top + 0.1524));
    }
    ContinuousProperty follower =
        ContinuousProperty.named("PERMX").with("mean", 9).with("deviation", 5);
    // Had rounding made the porosity vary, the follower would need a correlation.
    Petrophysics model = fit(text.toString(), PORO, follower.with("follows", "PORO"));
    assertEquals(0.03f, model.simulate(0, 0).get("PORO").statistics().getMax());
  }

  @Test
  void aStepBetweenZonesIsNoTrend() throws IOException {
    StringBuilder text = new StringBuilder(HEAD.formatted("Poro"));
    for (int i = 0; i < 24; i++) {
      double porosity = (i % 4 < 2 ? 0.3 : 0.1) - 0.002 * (i % 4);
      text.append(
          "W%s,%s,5,%s,%s,%s\n"
              .formatted(i / 4, 5 + 60 * (i / 4), 2 * (i % 4), 2 * (i % 4) + 2, porosity));
    }
    List<String> notes = inZones(text.toString(), 2, PORO.with("trend", "wells")).notes();
    assertTrue(notes.toString().contains("in a: it changes by -0.001 for"), notes.toString());
  }

  @Test
  void aPermeabilitysDeviationIsMetWithTheLogsMean() {
    ContinuousProperty property = PERMX.with("deviation", 150).withRange(5, 5, 1);
    Volume got =
        fit(HEAD.formatted("Perm") + "A,5,5,0,2,100\n", property).simulate(0, 0).get("PERMX");
    double mean = got.statistics().getAverage();
    double squares = IntStream.range(0, 6400).mapToDouble(i -> Math.pow(got.at(i) - mean, 2)).sum();
    assertEquals(150, Math.sqrt(squares / 6400), 20);
  }

  @Test
  void logarithmsAreNotTakenForAPermeability() {
    String text = HEAD.formatted("LogPerm") + "A,5,5,0,2,2.3\n";
    assertRefused(() -> fit(text, PERMX.withLog("LogPerm")), "logarithms", "`kind`");
    ContinuousProperty said = PERMX.withLog("LogPerm").with("kind", "permeability");
    assertEquals(2.3, fit(text, said).simulate(0, 0).get("PERMX").at(0), 1e-6);
  }

  @Test
  void aFollowerSaysWhatItsOwnVariogramIsFor() {
    String text = HEAD.formatted("Poro,Perm") + "A,5,5,0,2,0.2,10\nA,5,5,2,4,0.1,1\n";
    ContinuousProperty follower = PERMX.with("follows", "PORO").with("correlation", 0.9);
    String phrase = "the part that PORO does not explain";
    assertFalse(fit(text, PORO, follower).notes().toString().contains(phrase));
    assertTrue(fit(text, PORO, follower.with("nugget", 0.2)).notes().toString().contains(phrase));
  }

  @Test
  void aLongObliqueRangeIsWarnedOf() {
    ContinuousProperty property =
        ContinuousProperty.named("A")
            .with("mean", 0)
            .with("deviation", 1)
            .with("variogram", "gaussian")
            .with("direction", 45)
            .withRange(1e5, 30, 2);
    assertTrue(fit("", property).warnings().toString().contains("so long beside the grid"));
    assertEquals(List.of(), fit("", property.withRange(300, 30, 2)).warnings());
  }

  @Test
  void propertiesThatCannotGoTogetherAreRefused() {
    String text = HEAD.formatted("Poro,Perm") + "A,5,5,0,2,0.2,10\n";
    assertRefused(
        () -> fit(text, PORO.with("follows", "PERMX"), PERMX.with("follows", "PORO")),
        "leave one `follows` out");
    assertRefused(
        () ->
            fit(text, PERMX.with("kv-kh", 0.1), ContinuousProperty.named("PERMZ").withLog("Perm")),
        "both give PERMZ");
  }

  private static byte[] halves() {
    byte[] cells = new byte[GRID.cells()];
    Arrays.fill(cells, cells.length / 2, cells.length, (byte) 1);
    return cells;
  }

  private static List<Grid> sand() {
    return List.of(Grid.of(GRID, List.of(new Facies(1, "sand")), new byte[GRID.cells()]));
  }

  /** With the upper half as the zone a, and perhaps the lower half as b. */
  private Petrophysics inZones(String text, int count, ContinuousProperty property)
      throws IOException {
    Map<String, GridSpec> zones = new TreeMap<>();
    for (int zone = 0; zone < count; zone++) {
      BitSet cells = new BitSet();
      cells.set(3200 * zone, 3200 * zone + 3200);
      zones.put("ab".substring(zone, zone + 1), GRID.withActive(cells));
    }
    List<Path> wells = List.of(Files.writeString(folder.resolve("wells.csv"), text));
    return Petrophysics.fit(sand(), zones, wells, WellOptions.defaults(), List.of(property));
  }

  private Petrophysics fit(String text, ContinuousProperty... properties) {
    return fit(sand(), text, properties);
  }

  private Petrophysics fit(List<Grid> facies, String text, ContinuousProperty... properties) {
    try {
      return Petrophysics.fit(
          facies,
          List.of(Files.writeString(folder.resolve("wells.csv"), text)),
          List.of(properties));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
