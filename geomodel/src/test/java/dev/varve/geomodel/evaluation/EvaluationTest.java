package dev.varve.geomodel.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.wells.Wells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final List<Facies> TWO = List.of(Facies.of(0), Facies.of(5));

  @Test
  void countsWellsAndDiversityWithoutTheGaps() {
    GridSpec spec = GridSpec.of(4, 1);
    List<Grid> grids =
        List.of(
            Grid.of(spec, TWO, new byte[] {1, 1, 0, -1}),
            Grid.of(spec, TWO, new byte[] {1, 0, 1, -1}));
    Wells wells = Wells.builder().add(0.5, 0.5, 5).add(2.5, 0.5, 0).build();
    Map<String, Double> figures = Evaluation.of(grids, List.of(), wells).figures();
    assertEquals(0.75, figures.get("wells_honoured"));
    assertEquals(0.5, figures.get("wells_isolated"));
    assertEquals(2 / 3.0, figures.get("diversity"), 1e-6);
    assertEquals(2 / 3.0, figures.get("entropy"), 1e-6);
  }

  @Test
  @Tag("slow")
  void tellsAnotherProcessFromTheSameOne() {
    List<Grid> reference = streaks(1600, 6, 1);
    Evaluation same = Evaluation.of(streaks(800, 6, 2), reference, Wells.none());
    Evaluation other = Evaluation.of(streaks(800, 1, 3), reference, Wells.none());
    for (String name : List.of("variogram", "patterns", "bodies", "sliced_wasserstein")) {
      assertEquals("good", verdict(same, name), name);
      assertFalse(verdict(other, name).equals("good"), name);
    }
    assertEquals(0.5, same.referenceFigures().get("diversity"), 0.01);
    assertEquals(
        same.toJson(), Evaluation.of(streaks(800, 6, 2), reference, Wells.none()).toJson());
  }

  @Test
  void aDepthGridMatchesTheSameGridInElevation() {
    GridSpec spec = GridSpec.of(1, 1, 4);
    Grid up = Grid.of(spec, TWO, new byte[] {1, 0, 0, 0});
    Grid down = Grid.of(spec.withDepth(true), TWO, new byte[] {0, 0, 0, 1});
    Map<String, Double> figures =
        Evaluation.of(List.of(down, down), List.of(up, up), Wells.none()).figures();
    assertEquals(0, figures.get("frequency"));
    assertEquals(0, figures.get("patterns"));
  }

  @Test
  void refusesTwoNamesForOneCode() {
    Grid sand = Grid.of(GridSpec.of(1, 1), List.of(new Facies(1, "sand")), new byte[1]);
    Grid mud = Grid.of(GridSpec.of(1, 1), List.of(new Facies(1, "mud")), new byte[1]);
    assertThrows(
        InputException.class, () -> Evaluation.of(List.of(sand), List.of(mud), Wells.none()));
  }

  @Test
  void theNotesAdviseNoSettingThatJavaLacks() {
    String json = Evaluation.of(streaks(1, 6, 1), List.of(), Wells.none()).toJson();
    assertTrue(json.contains(", the second commonest.\""), json);
    assertTrue(json.contains(", which is all but the commonest.\""), json);
    assertFalse(json.contains("--") || json.contains("`"), json);
  }

  private static String verdict(Evaluation evaluation, String name) {
    return JsonParser.parseString(evaluation.toJson())
        .getAsJsonObject()
        .getAsJsonObject("figures")
        .getAsJsonObject(name)
        .get("verdict")
        .getAsString();
  }

  private static List<Grid> streaks(int count, int length, int seed) {
    Random random = new Random(seed);
    List<Grid> grids = new ArrayList<>();
    while (grids.size() < count) {
      byte[] cells = new byte[16 * 16];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = i > 0 && random.nextInt(length) > 0 ? cells[i - 1] : (byte) random.nextInt(2);
      }
      grids.add(Grid.of(GridSpec.of(16, 16), TWO, cells));
    }
    return grids;
  }
}
