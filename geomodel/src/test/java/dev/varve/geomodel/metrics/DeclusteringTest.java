package dev.varve.geomodel.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.Wells;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclusteringTest {
  private static final List<Facies> TWO = List.of(Facies.of(0), Facies.of(1));

  @Test
  void infillWellsInTheSandDoNotRaiseItsShare() {
    // One well stands in each quarter, and the sand's quarter gets nine more, farther from the
    // rest.
    Wells.Builder wells = Wells.builder().add(14.5, 5.5, 0).add(5.5, 14.5, 0).add(14.5, 14.5, 0);
    wells.add(5.5, 5.5, 1);
    for (int i = 0; i < 9; i++) {
      wells.add(1.5 + i % 3, 1.5 + Math.floorDiv(i, 3), 1);
    }
    assertArrayEquals(new double[] {0.75, 0.25}, shares(wells, GridSpec.of(20, 20)), 1e-12);
  }

  @Test
  void eachDrilledLayerCountsByItsActiveCells() {
    // Layer 0 is all sand, layer 1 has 3 cells of sand among its 8 active, and 2 is not drilled.
    Wells.Builder wells =
        Wells.builder().add(0.5, 0.5, 0.5, 1).add(0.5, 0.5, 1.5, 1).add(5.5, 0.5, 1.5, 0);
    BitSet active = new BitSet();
    active.set(0, 30);
    active.clear(18, 20);
    GridSpec spec = GridSpec.of(10, 1, 3).withActive(active);
    assertArrayEquals(new double[] {5 / 18.0, 13 / 18.0}, shares(wells, spec), 1e-12);
  }

  private static double[] shares(Wells.Builder wells, GridSpec spec) {
    return Declustering.proportions(wells.build().block(spec, TWO), spec, 2);
  }
}
