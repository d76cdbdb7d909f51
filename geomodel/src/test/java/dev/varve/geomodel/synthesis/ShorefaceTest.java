package dev.varve.geomodel.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShorefaceTest {
  private static final Samples SECTIONS = new Samples(Shoreface.SETTING, 128, 200, 1);
  private static final List<Integer> DEEP_TO_SHALLOW =
      Stream.of("offshore shale", "interbedded sand and shale", "shoreface sand", "coastal plain")
          .map(SECTIONS::code)
          .toList();

  /** How many belts shallower a cell is than the one below it. */
  private static int step(Grid grid, int x, int y) {
    return DEEP_TO_SHALLOW.indexOf(grid.code(x, y, 0))
        - DEEP_TO_SHALLOW.indexOf(grid.code(x, y - 1, 0));
  }

  /** The most floodings that any one column shows. */
  private static double floodings(Grid grid) {
    return IntStream.range(0, 128)
        .mapToLong(x -> IntStream.range(1, 200).filter(y -> step(grid, x, y) < 0).count())
        .max()
        .orElseThrow();
  }

  @Test
  void shallowingUpwardsSkipsNoBelt() {
    for (Grid grid : SECTIONS.first(20)) {
      for (int x = 0; x < 128; x++) {
        for (int y = 1; y < 200; y++) {
          assertTrue(step(grid, x, y) <= 1, "at " + x + ", " + y);
        }
      }
    }
  }

  @Test
  void moreBedsetsGiveMoreFloodings() {
    double few = SECTIONS.with("bedsets", 4).mean(10, ShorefaceTest::floodings);
    double many = SECTIONS.with("bedsets", 16).mean(10, ShorefaceTest::floodings);
    assertTrue(few >= 1 && many > 2 * few, few + " and " + many);
  }

  @Test
  void beltsLieInOrderFromTheLand() {
    double before = 1;
    for (int code : DEEP_TO_SHALLOW) {
      double centre = SECTIONS.centre(SECTIONS.setting().facies().get(code).name(), 0);
      assertTrue(centre < before);
      before = centre;
    }
  }

  @Test
  void shoreFollowsItsParameters() {
    int plain = SECTIONS.code("coastal plain");
    Samples steady = SECTIONS.with("flooding", 0).with("shoreline", 0.45).with("progradation", 0.4);
    assertEquals(0.45, steady.mean(40, g -> Samples.inRow(g, plain, 100, 0)) / 128, 0.03);
    assertEquals(0.61, steady.mean(40, g -> Samples.inRow(g, plain, 180, 0)) / 128, 0.03);
    assertTrue(
        SECTIONS.with("sand-depth", 0.25).proportion("shoreface sand")
            > 1.5 * SECTIONS.with("sand-depth", 0.08).proportion("shoreface sand"));
  }

  @Test
  void flatGridIsTheSameSectionAsAnUprightOne() {
    Grid flat = SECTIONS.with("direction", 0).get(0);
    Grid upright = new Samples(Shoreface.SETTING, 128, 1, 200).with("direction", 0).get(0);
    for (int cell = 0; cell < flat.spec().cells(); cell++) {
      assertEquals(flat.at(cell), upright.at(cell));
    }
  }
}
