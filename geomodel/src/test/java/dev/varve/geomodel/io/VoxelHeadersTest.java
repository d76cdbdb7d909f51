package dev.varve.geomodel.io;

import static dev.varve.geomodel.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A voxel table's header means what it would in a table of wells. */
class VoxelHeadersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Z (ft TVDSS), true, ft",
    "z (depth), true, ''",
    "z (m bsl), true, m",
    "Depth (m TVDSS), true, m",
    "z_ft_tvdss, true, ft",
    "Z (m), false, m",
    "Elevation (mAHD), false, m"
  })
  void theNameOfZGivesItsDirectionAndUnit(String z, boolean isDepth, String unit)
      throws IOException {
    GridSpec spec = read("x,y," + z + ",facies", (i, k) -> (1000.5 + k) + "," + k).spec();
    assertEquals(
        List.of(isDepth, unit, 1000.0),
        List.of(spec.isDepth(), spec.depthUnit(), spec.origin().z()));
  }

  @Test
  void unitsThatAGridCannotHaveAreRefused() {
    assertRefused(() -> read("X (km),Y (km),z,facies", (i, k) -> k + "," + k), "X (km)");
    assertRefused(() -> read("x (m),y (ft),z,facies", (i, k) -> k + "," + k), "different units");
  }

  @Test
  void paraViewsMaskLeavesCellsWithoutData() throws IOException {
    Grid grid = read("x,y,z,facies,vtkValidPointMask", (i, k) -> k + "," + i % 2 + "," + k);
    assertEquals(Grid.NO_DATA, grid.at(0));
    assertEquals(1, grid.code(1, 0, 1));
  }

  @Test
  void depthsShowThatTheIndexOfADippingGridRunsDownwards() throws IOException {
    Grid grid =
        read(
            "x,y,depth,i,j,k,facies",
            (i, k) ->
                (1000 + 5 * k + 0.37 * i * i) + "," + i % 3 + "," + i / 3 + "," + k + "," + k);
    assertTrue(grid.spec().isDepth());
    assertEquals(0, grid.code(0, 0, 0));
  }

  /** A table of 3x2x2 cells, with the fields after x and y by the cell's place and layer. */
  private Grid read(String header, BiFunction<Integer, Integer, String> rest) throws IOException {
    StringBuilder text = new StringBuilder(header);
    for (int i = 0; i < 12; i++) {
      text.append("\n").append(5 + 10 * (i % 3)).append(",").append(5 + 10 * (i / 3 % 2));
      text.append(",").append(rest.apply(i % 6, i / 6));
    }
    return Grids.read(Files.writeString(folder.resolve("cells.csv"), text));
  }
}
