package dev.varve.geomodel.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.Sand;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VolumetricsTest {
  private static final Sand SAND = new Sand(List.of(1), "");

  @Test
  void onlyBodiesThatAWellMeetsAreConnected() {
    GridSpec grid = GridSpec.of(4, 2).withCell(10, 10, 10).withUnits("m", "ft");
    // Two cells at the well, and three that touch them only by a corner.
    Grid facies =
        Grid.of(grid, List.of(Facies.of(0), Facies.of(1)), new byte[] {1, 1, 0, 1, 0, 0, 1, 1});
    Volumetrics volumes = new Volumetrics(grid, IntStream.of(0, 1, 4));
    volumes.add(facies, new float[] {0.5f, 0.5f, 0, 0.25f, 0, 0.25f, 0.25f, 0.25f}, SAND);
    assertEquals(2 * 304.8, volumes.pores().get(0), 1e-3);
    assertEquals(5 * 304.8, volumes.sands().get(0), 1e-3);
    assertEquals(2 * 304.8, volumes.connected().get(0), 1e-3);
  }

  @Test
  void percentilesAreNumPys() {
    assertEquals(1.3, Volumetrics.percentile(List.of(8.0, 1.0, 2.0, 4.0), 10), 1e-12);
    assertEquals(5, Volumetrics.percentile(List.of(5.0), 90));
  }
}
