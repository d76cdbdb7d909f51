package dev.varve.geomodel.conditioning;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.formats.wells.ProbabilityTable;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.wells.SoftPoints;
import dev.varve.geomodel.wells.WellOptions;
import dev.varve.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoftDataTest {
  private static final float GAP = Float.NaN;
  private static final ModelConfig MODEL =
      new ModelConfig(
          new Axes("zyx"),
          List.of(new Facies(0, "mud"), new Facies(4, "sand"), new Facies(7, "bank")),
          List.of(0.6, 0.3, 0.1),
          new int[] {2, 2, 2},
          Settings.NONE
              .with("condition", "probability,direction")
              .with("range.direction", "-30..30"),
          0);
  private static final GridSpec GRID = GridSpec.of(2, 1, 2);

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  @Test
  void faciesLeftOutShareTheRestAndGapsStayGaps() {
    SoftData map =
        SoftData.NONE.withProbabilities(
            Map.of("P SAND", Volume.of(GridSpec.of(2, 1), new float[] {0.65f, GAP})));
    assertArrayEquals(new float[] {0.3f, 0.65f, 0.05f, GAP}, at(map, GRID, 2), 1e-6f);
    assertArrayEquals(new float[] {GAP, GAP, GAP, GAP}, at(map, GRID, 3));
  }

  @Test
  void sourcesMultiplyTheirOdds() {
    Map<String, Volume> source = Map.of("prob_4", Volume.of(0.6), "7", Volume.of(0.1));
    float[] twice = at(SoftData.NONE.withProbabilities(source).withProbabilities(source), GRID, 0);
    assertArrayEquals(new float[] {0.15f / 1.45f, 1.2f / 1.45f, 0.1f / 1.45f, GAP}, twice, 1e-6f);
  }

  @Test
  void aCurveOnAGridInDepthReachesTheModelBottomFirst() {
    SoftData curve =
        SoftData.NONE.withParameter(
            "direction", Volume.of(GridSpec.of(1, 1, 2), new float[] {10, 350}));
    assertEquals(10, at(curve, GRID, 1)[3]);
    assertEquals(350, at(curve, GRID.withDepth(true), 1)[3]);
    assertEquals(List.of(), warnings);
    at(SoftData.NONE.withParameter("direction", Volume.of(45)), GRID, 0);
    assertTrue(
        warnings.get(0).contains("45, outside the trained range of -30 to 30"), warnings.get(0));
  }

  @Test
  void whatCannotBeProbabilitiesIsRefused() {
    Volume half = Volume.of(0.5).from("cube.npy");
    assertRefused(
        () -> probabilities(Map.of("sand", Volume.of(30))), "is 30, outside 0 to 1", "percentages");
    assertRefused(
        () -> probabilities(Map.of("0", half, "4", half, "7", half)), "cube.npy", "sum to 1.5");
    assertRefused(
        () -> probabilities(Map.of("0", Volume.of(0.1), "4", half, "7", Volume.of(0))),
        "sum to 0.6");
    assertRefused(
        () -> probabilities(Map.of("P CLAY", half)), "none of the model's facies", "clay=CODE");
    assertRefused(
        () -> probabilities(Map.of("4", Volume.of(GridSpec.of(3, 1), new float[3]))),
        "3x1",
        "2x1x2");
    assertRefused(
        () ->
            new PlacedSoftData(
                SoftData.NONE.withProportion("sand", half), MODEL, GRID, false, warnings::add),
        "`condition` proportion");
  }

  @Test
  void tablesGivePointsTrendsAndCurves() throws IOException {
    Map<String, Volume> points =
        table("x;y;z;P sand;note\r\n0,5;0,5;1,5;0,2;a\r\n0,6;0,5;1,5;0,4;b\r\n9;9;9;1;c\r\n");
    assertArrayEquals(new float[] {GAP, GAP, 0.3f, GAP}, cellsOf(points.get("P sand")), 1e-6f);
    assertArrayEquals(
        new float[] {GAP, 0.7f}, cellsOf(table("x,y,sand\n1.5,0.5,0.7\n").get("sand")));
    assertArrayEquals(new float[] {0.25f, 0.75f}, cellsOf(table("z,sand\n2,1\n0,0\n").get("sand")));
    assertArrayEquals(
        new float[] {0.1f, 0.2f}, cellsOf(table("layer,sand\n1,0.1\n2,0.2\n").get("sand")));
    assertRefused(() -> table("layer,sand\n1,0.1\n"), "2 layers");
    assertRefused(() -> table("x,y,sand\n1,0,0.7\n1,0,70\n"), "line 3", "outside 0 to 1");
  }

  @Test
  void aTableOfCellIndicesIsNoCurve() throws IOException {
    Path cells =
        Files.writeString(folder.resolve("cells.csv"), "i,j,k,sand\n1,1,1,0.1\n2,1,1,0.2\n");
    assertFalse(ProbabilityTable.recognizes(cells));
    assertTrue(ProbabilityTable.recognizes(Files.writeString(cells, "k,sand\n1,0.1\n2,0.2\n")));
  }

  @Test
  void theKastedPointsAreRead() {
    GridSpec field = GridSpec.of(150, 101).withOrigin(561_700, 6_225_400, 0).withCell(100, 100, 1);
    Map<String, Volume> points =
        SoftPoints.read(
            Prerequisites.shared("data/mpslib/kasted_soft_well.dat"),
            WellOptions.defaults(),
            field);
    assertEquals(List.of("P SAND", "P CLAY"), List.copyOf(points.keySet()));
    assertEquals(0.1, points.get("P CLAY").statistics().getMin(), 1e-6);
    assertEquals(
        1,
        points.get("P SAND").statistics().getAverage()
            + points.get("P CLAY").statistics().getAverage(),
        1e-5);
  }

  @Test
  void madePointsAreRightAsOftenAsTheySay() {
    Random random = new Random(1);
    Conditions conditions = new Conditions(MODEL);
    double said = 0;
    double right = 0;
    for (int patch = 0; patch < 1500; patch++) {
      byte[] cells = new byte[200];
      IntStream.range(0, cells.length)
          .forEach(i -> cells[i] = (byte) ("0000001112".charAt(random.nextInt(10)) - '0'));
      float[] values =
          conditions.draw(new TrainingImages.Image(new int[] {2, 10, 10}, cells, Map.of()), random);
      long given =
          IntStream.range(0, cells.length).filter(i -> !Float.isNaN(values[4 * i])).count();
      for (int i = 0; given < 20 && i < cells.length; i++) {
        said += values[4 * i + 1] > 0.5 ? values[4 * i + 1] : 0;
        right += values[4 * i + 1] > 0.5 && cells[i] == 1 ? 1 : 0;
      }
    }
    assertEquals(1, right / said, 0.15);
  }

  private Map<String, Volume> table(String text) throws IOException {
    return SoftPoints.read(
        Files.writeString(folder.resolve("soft.csv"), text), WellOptions.defaults(), GRID);
  }

  private static float[] cellsOf(Volume volume) {
    float[] cells = new float[volume.spec().cells()];
    IntStream.range(0, cells.length).forEach(i -> cells[i] = volume.at(i));
    return cells;
  }

  private void probabilities(Map<String, Volume> source) {
    at(SoftData.NONE.withProbabilities(source), GRID, 0);
  }

  private float[] at(SoftData data, GridSpec grid, int cell) {
    float[] values = {GAP, GAP, GAP, GAP};
    new PlacedSoftData(data, MODEL, grid, false, warnings::add).forNetwork().write(cell, values, 0);
    return values;
  }
}
