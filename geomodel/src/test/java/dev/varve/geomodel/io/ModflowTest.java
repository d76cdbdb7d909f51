package dev.varve.geomodel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModflowTest {
  @Test
  void layersRunFromTheTopAndRowsFromTheNorth(@TempDir Path folder) throws IOException {
    GridSpec spec =
        GridSpec.of(2, 2, 2).withOrigin(100, 200, 50).withCell(10, 20, 5).withRotation(30);
    // Sand lies in the south-west of the bottom layer, and a gap in the north-east of the top one.
    List<Grid> grid =
        List.of(
            Grid.of(
                spec, List.of(Facies.of(0), Facies.of(1)), new byte[] {1, 0, 0, 0, 0, 0, 0, -1}));
    Grids.write(folder.resolve("a.dis"), grid);
    Grids.write(
        folder.resolve("a.npf"),
        grid,
        WriteOptions.defaults().withPermeability(Map.of("0", 1.0, "1", 1000.0)));
    String dis = Files.readString(folder.resolve("a.dis")).replaceAll("\\s+", " ");
    assertTrue(dis.contains("XORIGIN 100 YORIGIN 200 ANGROT 30"), dis);
    assertTrue(
        dis.contains(
            "TOP CONSTANT 60 BOTM LAYERED CONSTANT 55 CONSTANT 50 IDOMAIN LAYERED INTERNAL FACTOR 1 1 0 1 1 INTERNAL FACTOR 1 1 1 1 1"),
        dis);
    String[] npf =
        Files.readString(folder.resolve("a.npf"))
            .split("K LAYERED", -1)[1]
            .strip()
            .split("\\s+", -1);
    // A darcy conducts 0.83 m of water a day.
    assertEquals(0.83, Double.parseDouble(npf[12]), 0.005);
    assertEquals(0.00083, Double.parseDouble(npf[10]), 0.00001);
  }

  @Test
  @Tag("slow")
  void modflowFindsDarcysFlowAlongAndAcrossLayers(@TempDir Path folder) throws IOException {
    GridSpec spec =
        GridSpec.of(12, 2, 3).withOrigin(100, 200, 50).withCell(10, 20, 5).withRotation(30);
    // Each layer has its own facies, and the northern row is inactive.
    byte[] cells = new byte[spec.cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) (cell % 24 < 12 ? cell / 24 : -1);
    }
    List<Grid> grid =
        List.of(Grid.of(spec, List.of(Facies.of(0), Facies.of(1), Facies.of(2)), cells));
    Grids.write(folder.resolve("a.dis"), grid);
    Grids.write(
        folder.resolve("a.npf"),
        grid,
        WriteOptions.defaults()
            .withPermeability(Map.of("0", 500.0, "1", 1000.0, "2", 4000.0))
            .withVerticalPermeability(Map.of("0", 50.0, "1", 200.0, "2", 400.0)));
    double darcy = 0.833;
    List<String> ends = new ArrayList<>();
    List<String> layers = new ArrayList<>();
    IntStream.rangeClosed(1, 3).forEach(k -> ends.addAll(List.of(k + " 2 1 101", k + " 2 12 100")));
    IntStream.rangeClosed(1, 12)
        .forEach(i -> layers.addAll(List.of("1 2 " + i + " 101", "3 2 " + i + " 100")));
    assertEquals(1, inflow(folder, ends) / (darcy * (0.5 + 1 + 4) * 5 * 20 / 110), 2e-3);
    assertEquals(
        1, inflow(folder, layers) / (darcy * 120 * 20 / (2.5 / 0.4 + 5 / 0.2 + 2.5 / 0.05)), 2e-3);
  }

  /** The steady flow between fixed heads, each given as layer, row, column and head. */
  private static double inflow(Path folder, List<String> heads) throws IOException {
    Path program = Prerequisites.program("mf6");
    Map<String, String> files =
        Map.of(
            "mfsim.nam",
            block("TIMING", "TDIS6 a.tdis")
                + block("MODELS", "GWF6 a.nam a")
                + block("EXCHANGES", "")
                + block("SOLUTIONGROUP 1", "IMS6 a.ims a"),
            "a.nam",
            block("PACKAGES", "DIS6 a.dis\nNPF6 a.npf\nIC6 a.ic\nCHD6 a.chd\nOC6 a.oc"),
            "a.oc",
            block("PERIOD 1", "PRINT BUDGET ALL"),
            "a.tdis",
            block("DIMENSIONS", "NPER 1") + block("PERIODDATA", "1 1 1"),
            "a.ims",
            block("NONLINEAR", "OUTER_DVCLOSE 1e-8\nOUTER_MAXIMUM 100")
                + block("LINEAR", "INNER_DVCLOSE 1e-9\nINNER_RCLOSE 1e-9"),
            "a.ic",
            block("GRIDDATA", "STRT\nCONSTANT 100"),
            "a.chd",
            block("DIMENSIONS", "MAXBOUND " + heads.size())
                + block("PERIOD 1", String.join("\n", heads)));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    String log = Child.of(program).in(folder).succeed();
    assertFalse(log.contains("WARNING"), log);
    Matcher total =
        Pattern.compile("TOTAL IN = +(\\S+)").matcher(Files.readString(folder.resolve("a.lst")));
    assertTrue(total.find());
    return Double.parseDouble(total.group(1));
  }

  private static String block(String name, String lines) {
    return "BEGIN " + name + "\n" + lines + "\nEND " + name + "\n";
  }
}
