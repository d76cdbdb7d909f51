package dev.varve.geomodel.facies;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaciesUnionTest {
  private static final Facies SAND = new Facies(7, "Sand");

  @Test
  void eachCodeComesOnceInRisingOrderWithItsFirstName() {
    Stream<Facies> all =
        Stream.of(Facies.of(7), SAND, Facies.of(2), new Facies(7, "SAND"), Facies.of(7));
    assertEquals(List.of(Facies.of(2), SAND), FaciesUnion.of(all, "input", ""));
  }

  @Test
  void twoNamesForOneCodeAreRefused() {
    Stream<Facies> all = Stream.of(SAND, new Facies(7, "mud"));
    assertEquals(
        "the code 7 is 'Sand' in one image and 'mud' in another; give each facies the same code and name in all; or else",
        assertThrows(InputException.class, () -> FaciesUnion.of(all, "image", "; or else"))
            .getMessage());
  }

  @Test
  void cellsAreRenumberedByCodeAndGapsStay() {
    Grid grid = Grid.of(GridSpec.of(3, 1), List.of(Facies.of(2), SAND), new byte[] {1, -1, 0});
    IntUnaryOperator cells =
        FaciesUnion.cellsOf(grid, List.of(Facies.of(0), Facies.of(2), Facies.of(7)));
    assertArrayEquals(new int[] {2, Grid.NO_DATA, 1}, IntStream.range(0, 3).map(cells).toArray());
  }
}
