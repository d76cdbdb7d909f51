package dev.varve.geomodel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WellMaskTest {
  private static final int[] SHAPE = {6, 12, 10};
  private final Random random = new Random(1);

  @Test
  void verticalWellsAreColumns() {
    boolean[] wells = wellMask().columns(6).known();
    assertEquals(36, cellsOf(wells).size());
    assertTrue(IntStream.range(0, wells.length).allMatch(i -> wells[i] == wells[i % 120]));
  }

  @Test
  void aDeviatedWellRunsUnbrokenFromTheTop() {
    int slanting = 0;
    for (int trial = 0; trial < 50; trial++) {
      List<int[]> cells = cellsOf(wellMask().deviated(1).known());
      assertEquals(5, span(cells, 0).getMax());
      for (int axis = 0; axis < 3; axis++) {
        int along = axis;
        assertEquals(extent(cells, axis), cells.stream().map(at -> at[along]).distinct().count());
      }
      slanting += extent(cells, 1) * extent(cells, 2) > 1 ? 1 : 0;
    }
    assertTrue(slanting > 35, slanting + " of 50 slant");
  }

  @Test
  void aBlockIsAFullBoxThatLeavesHalfUnknown() {
    for (int trial = 0; trial < 50; trial++) {
      List<int[]> cells = cellsOf(wellMask().block().known());
      assertEquals(extent(cells, 0) * extent(cells, 1) * extent(cells, 2), cells.size());
      assertTrue(cells.size() <= 360);
    }
  }

  private WellMask wellMask() {
    return new WellMask(new Axes("zyx"), SHAPE, random);
  }

  private static List<int[]> cellsOf(boolean[] known) {
    return IntStream.range(0, known.length)
        .filter(i -> known[i])
        .mapToObj(i -> Boxes.coordinates(SHAPE, i))
        .toList();
  }

  private static IntSummaryStatistics span(List<int[]> cells, int axis) {
    return cells.stream().mapToInt(at -> at[axis]).summaryStatistics();
  }

  private static int extent(List<int[]> cells, int axis) {
    return span(cells, axis).getMax() - span(cells, axis).getMin() + 1;
  }
}
