package dev.varve.geomodel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VariogramRangesTest {
  @Test
  void aMarkovChainHasTheRangeOfItsExponentialVariogram() {
    // A cell that is drawn anew with the chance 1 - exp(-1 / 12) has the correlation exp(-lag /
    // 12).
    GridSpec spec = GridSpec.of(600, 400);
    Random random = new Random(1);
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      boolean anew = i == 0 || random.nextDouble() > Math.exp(-1 / 12.0);
      cells[i] = anew ? (byte) (random.nextInt(5) / 2) : cells[i - 1];
    }
    for (int i = 0; i < cells.length / 4; i++) {
      cells[random.nextInt(cells.length)] = Grid.NO_DATA;
    }
    Grid image = Grid.of(spec, List.of(Facies.of(0), Facies.of(1), Facies.of(2)), cells);
    double[] ranges = VariogramRanges.of(new TrainingImages(List.of(image), List.of()));
    assertEquals(0.632, ranges[0], 0.02);
    assertEquals(12, ranges[1], 0.6);
  }
}
