package dev.varve.geomodel.formats.parameters;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParameterFileTest {
  @TempDir Path folder;

  private List<Map<String, Double>> read(String text) throws IOException {
    Files.writeString(folder.resolve("a.npy.parameters.csv"), text);
    return ParameterFile.read(folder.resolve("a.npy"), 2);
  }

  @Test
  void readsWhatASpreadsheetSavedAndSorted() throws IOException {
    assertEquals(
        List.of(Map.of("width", 6.5), Map.of("width", -0.25)),
        read("\uFEFFwidth;sample;\r\n-0,25;1;\r\n6,5;0;\r\n;;\r\n"));
  }

  @Test
  void refusesATableThatDoesNotFitTheGrids() {
    assertRefused(() -> ParameterFile.read(folder.resolve("b.npy"), 1), "b.npy.parameters.csv");
    assertRefused(() -> read("id,width\n0,1\n1,2\n"), "sample");
    assertRefused(() -> read("sample,width\n0,1\n"), "1 row(s) for 2");
    assertRefused(() -> read("sample,width\n0,1\n0,2\n"), "line 3", "twice");
    assertRefused(() -> read("sample,width\n1,1\n2,2\n"), "line 3", "0 to 1");
    assertRefused(() -> read("sample,width\n0,wide\n1,2\n"), "line 2", "wide");
    assertRefused(() -> read("sample,width\n0,6,5\n1,2\n"), "line 2", "without a name");
    assertRefused(() -> read("sample,width,width\n0,1,1\n1,2,2\n"), "same name");
  }

  @Test
  void failureToWriteTheGridsKeepsTheOldTable() throws IOException {
    Path grids = folder.resolve("a.npy");
    ParameterFile.write(grids, 2, i -> Map.of("width", i + 0.5), () -> {});
    Runnable failing =
        () -> {
          throw new IllegalStateException();
        };
    assertThrows(
        IllegalStateException.class,
        () -> ParameterFile.write(grids, 1, i -> Map.of("width", 9.0), failing));
    assertEquals("sample,width\n0,0.5\n1,1.5\n", Files.readString(ParameterFile.beside(grids)));
    assertEquals(1, folder.toFile().list().length);
  }
}
