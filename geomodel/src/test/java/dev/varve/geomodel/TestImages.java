package dev.varve.geomodel;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.wells.Wells;
import java.util.Arrays;
import java.util.Random;

/** Small images and wells for the tests of methods. */
public final class TestImages {
  private TestImages() {}

  /** Bands four cells wide that run along x, with the given codes in turn. */
  public static Grid bands(GridSpec spec, int... codes) {
    byte[] cells = new byte[spec.cells()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (i / spec.nx() / 4 % codes.length);
    }
    return Grid.of(spec, Arrays.stream(codes).mapToObj(Facies::of).toList(), cells);
  }

  /** Samples of random facies in random cells. */
  static Wells wells(GridSpec spec, int count, int... codes) {
    Wells.Builder wells = Wells.builder();
    Random random = new Random(1);
    for (int cell : random.ints(0, spec.cells()).distinct().limit(count).toArray()) {
      int row = cell / spec.nx();
      int layer = row / spec.ny();
      wells.add(
          cell % spec.nx() + 0.5,
          row % spec.ny() + 0.5,
          layer + 0.5,
          codes[random.nextInt(codes.length)]);
    }
    return wells.build();
  }
}
