package dev.varve.geomodel.io;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Grids for the tests of files. */
final class TestGrids {
  private TestGrids() {}

  /** Random grids in which every code, given in rising order, occurs. */
  static List<Grid> random(long seed, GridSpec spec, int count, int... codes) {
    Random random = new Random(seed);
    List<Facies> facies = Arrays.stream(codes).mapToObj(Facies::of).toList();
    return Stream.generate(
            () -> {
              byte[] cells = new byte[spec.cells()];
              for (int i = 0; i < cells.length; i++) {
                cells[i] = (byte) (i < codes.length ? i : random.nextInt(codes.length));
              }
              return Grid.of(spec, facies, cells);
            })
        .limit(count)
        .toList();
  }

  /** The codes of all cells, x fastest and the grids slowest. */
  static int[] codes(List<Grid> grids) {
    return grids.stream()
        .flatMapToInt(
            g -> IntStream.range(0, g.spec().cells()).map(i -> g.facies().get(g.at(i)).code()))
        .toArray();
  }
}
