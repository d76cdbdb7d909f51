package dev.varve.geomodel.wells;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockingTest {
  private static final List<Facies> FACIES = List.of(Facies.of(0), Facies.of(7), Facies.of(128));
  private static final GridSpec MAP = GridSpec.of(4, 3);

  private static Wells at(double x, double y, int code) {
    return Wells.builder().add(x, y, code).build();
  }

  /** Each known cell as "index=facies position". */
  private static List<String> cells(Wells wells, GridSpec spec) {
    KnownCells known = wells.block(spec, FACIES);
    return IntStream.range(0, known.size())
        .mapToObj(i -> known.cell(i) + "=" + known.facies(i))
        .toList();
  }

  @Test
  void findsCellsInRealCoordinatesAndSortsThem() {
    GridSpec spec = GridSpec.of(4, 3, 2).withOrigin(5e5, 6e6, -100).withCell(25, 50, 2);
    Wells wells =
        Wells.builder().add(500_080, 6_000_060, -97, 128).add(500_030, 6_000_001, -99, 7).build();
    assertEquals(List.of("1=1", "19=2"), cells(wells, spec));
    assertEquals(List.of(), cells(Wells.none(), spec));
  }

  @Test
  void aFaceBelongsToTheHigherCellAndOuterFacesAreInside() {
    assertEquals(
        List.of("0=0", "6=1", "11=2"),
        cells(at(0, 0, 0).plus(at(2, 1, 7)).plus(at(4, 3, 128)), MAP));
    assertEquals(List.of("3=0"), cells(at(0.3, 0, 0), MAP.withCell(0.1, 0.1, 1)));
  }

  @Test
  void zCountsUnlessTheGridIsAMap() {
    Wells deep = Wells.builder().add(0, 0, -1500, 7).add(1, 0, 11, 0).build();
    assertEquals(List.of("0=1", "1=0"), cells(deep, MAP));
    assertEquals(List.of("1=0"), cells(deep, MAP.withOrigin(0, 0, 10)));
    assertRefused(() -> cells(at(1, 1, 0), GridSpec.of(4, 3, 2)), "no z", "2 layers");
  }

  @Test
  void skipsSamplesOutsideButNotAll() {
    Wells outside = at(-0.5, 1, 0).plus(at(1, 3.01, 0)).plus(at(1e30, 1, 0));
    assertRefused(() -> cells(outside, MAP), "all 3", "x 0 to 4, y 0 to 3", "`origin`");
    KnownCells known = outside.plus(at(1, 1, 7)).block(MAP, FACIES);
    assertEquals(
        List.of(1, 1, 3), List.of(known.size(), known.samplesUsed(), known.samplesOutside()));
    assertTrue(known.warnings().get(0).startsWith("3 of 4 well samples lie outside"));
  }

  @Test
  void theMajorityWinsACell() {
    Wells wells = at(0.5, 0.5, 0).plus(at(0.1, 0.1, 128)).plus(at(0.9, 0.9, 128));
    assertEquals(List.of("0=2"), cells(wells, MAP));
    KnownCells known = wells.block(MAP, FACIES);
    assertEquals(List.of(2, 1), List.of(known.samplesUsed(), known.samplesInConflict()));
    assertTrue(known.warnings().get(0).startsWith("1 of 3 well samples conflict"));
  }

  @Test
  void aTieGoesToTheCentreAndThenToTheLowestCodeInAnyOrder() {
    Wells near = at(0.5, 0.75, 128);
    Wells far = at(0.1, 0.1, 0);
    Wells asNear = at(0.25, 0.5, 7);
    assertEquals(List.of("0=2"), cells(near.plus(far), MAP));
    assertEquals(List.of("0=2"), cells(far.plus(near), MAP));
    assertEquals(List.of("0=1"), cells(near.plus(asNear), MAP));
    assertEquals(List.of("0=1"), cells(asNear.plus(near), MAP));
  }

  @Test
  void refusesCoordinatesThatAreNotFinite() {
    assertRefused(() -> Wells.builder().add(0, 0, Double.NaN, 1), "not finite");
  }
}
