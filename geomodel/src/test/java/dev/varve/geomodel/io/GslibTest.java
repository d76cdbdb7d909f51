package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GslibTest {
  private static final String CLEAN = "3 2 1\n1\nfaciès\n128\n-2\n0\n0\n0\n384\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("grid.dat"), text);
  }

  @Test
  void runsAlongXFirstAndSortsTheCodes() throws IOException {
    Grid grid = Grids.read(file(CLEAN));
    assertEquals(GridSpec.of(3, 2), grid.spec());
    assertEquals(List.of(-2, 0, 128, 384), grid.facies().stream().map(Facies::code).toList());
    assertEquals(128, grid.code(0, 0, 0));
    assertEquals(-2, grid.code(1, 0, 0));
    assertEquals(384, grid.code(2, 1, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsAnyEncodingAndLineEnd(String encoding) throws IOException {
    Grid clean = Grids.read(file(CLEAN));
    for (String mark : List.of("", encoding.startsWith("UTF") ? "\uFEFF" : "")) {
      for (String end : List.of("\r\n", "\r", " \n\n")) {
        Path file = folder.resolve("saved");
        Files.writeString(file, mark + CLEAN.replace("\n", end), Charset.forName(encoding));
        assertEquals(clean, Grids.read(file));
      }
    }
  }

  @Test
  void readsAnySpellingOfAWholeNumber() throws IOException {
    Grid spelled = Grids.read(file("3\t2 1\n1\nv\n 1.2800000e+002 -2.\n-0.0 +0 .0\n3.84D2"));
    assertEquals(Grids.read(file(CLEAN)), spelled);
  }

  @Test
  void nineNumbersGiveTheCellSizeAndThenTheOrigin() throws IOException {
    assertEquals(
        GridSpec.of(1, 1, 2).withCell(25, 50, 0.5).withOrigin(100, -200, 3),
        Grids.read(file("1 1 2 25 50 0.5 100 -200 3\n1\nv\n0\n1\n")).spec());
    assertRefused(() -> Grids.read(file("1 1 2 0 0 0 1 1 1\n1\nv\n0\n1\n")), "line 1", "dx dy dz");
  }

  @Test
  void variablesAreAStackThatSharesItsFacies() throws IOException {
    Path file = file("3 1 1\n2\na\nb\n1 5\n2 5\n1 6\n");
    List<Grid> stack = Grids.readAll(file);
    assertArrayEquals(new int[] {1, 2, 1, 5, 5, 6}, TestGrids.codes(stack));
    assertEquals(stack.get(0).facies(), stack.get(1).facies());
    assertRefused(() -> Grids.read(file), "stack of 2");
  }

  @Test
  void aTitleInPlaceOfTheSizeNeedsTheOption() throws IOException {
    ReadOptions sized = ReadOptions.defaults().withGrid(GridSpec.of(3, 2));
    Grid clean = Grids.read(file(CLEAN));
    Path titled = file(CLEAN.replace("3 2 1", "My image"));
    assertRefused(() -> Grids.read(titled), "line 1", "`grid`");
    assertEquals(List.of(clean), Grids.readAll(titled, sized));
    assertRefused(() -> Grids.readAll(file(CLEAN.replace("3 2 1", "2 3 1")), sized), "2x3", "3x2");
  }

  @Test
  void refusesTheWrongNumberOfValuesWithBothCounts() {
    assertRefused(
        () -> Grids.read(file("3 2 1\n1\nv\n0\n1\n")), "line 5", "after 2 values", "has 6");
    assertRefused(() -> Grids.read(file(CLEAN + "1 1\n")), "after 8 values", "has 6");
    assertRefused(
        () -> Grids.read(file("1000 1000 2000\n2\na\nb\n0 1\n")), "after 2 ", "4,000,000,000");
    assertRefused(() -> Grids.read(file("2 2 1\n999999999\nv\n0\n")), "within its header");
  }

  @Test
  void refusesWhatIsNotFacies() throws IOException {
    assertRefused(
        () -> Grids.read(file("2 1 1\r\n1\r\nv\r\n0\r\n0.25")), "line 5", "0.25", "not facies");
    assertRefused(() -> Grids.read(file("2 1 1\n1\nv\nsand\n0\n")), "line 4", "\"sand\"");
    assertRefused(() -> Grids.read(file("2 1 1\n1\nv\n3e9\n0\n")), "32-bit");
    assertEquals(127, Grids.read(counting(127)).facies().size());
    assertRefused(() -> Grids.read(counting(128)), "line 131", "more than 127");
  }

  private Path counting(int n) throws IOException {
    String values = IntStream.range(0, n).mapToObj(i -> i + "\n").collect(Collectors.joining());
    return file(n + " 1 1\n1\nv\n" + values);
  }

  @Test
  void writesOneVariableForEachRealization() throws IOException {
    Path out = folder.resolve("out.GSLIB");
    Grids.write(out, Grids.readAll(file("3 1 1 2 2 1 0.5 0 1e7\n2\na\nb\n1 5 -2 5 1 6")));
    assertEquals(
        "3 1 1 2 2 1 0.5 0 10000000\n2\nfacies_0\nfacies_1\n1 5\n-2 5\n1 6\n",
        Files.readString(out));
  }

  @ParameterizedTest
  @CsvSource({
    "gaia-ti/ti_strebelle.sgems, 250x250, 0, 0.733",
    "gaia-ti/wca_TI1.SGEMS, 78x59x116, 0, 0.520",
    "gaia-ti/ti_2D_channels_400x340.SGEMS, 400x340, 0, 0.679",
    "gaia-ti/2TIs.SGEMS, 100x100x2, 0, 0.673",
    "gaia-ti/concrete.gslib, 292x292, 1, 0.576"
  })
  void readsPublishedImages(String name, String size, int lowestCode, double share) {
    Grid grid = Grids.readAll(Prerequisites.shared("data/" + name)).get(0);
    assertEquals(size, grid.spec().toString());
    assertEquals(lowestCode, grid.facies().get(0).code());
    assertEquals(share, (double) grid.counts()[0] / Arrays.stream(grid.counts()).sum(), 0.0005);
  }
}
