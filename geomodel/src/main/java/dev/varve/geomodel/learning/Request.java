package dev.varve.geomodel.learning;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;

/**
 * What to simulate.
 *
 * @param shape the grid's extents along the model's axes
 * @param guidance what the network is told; {@link Guidance#NONE} if nothing
 * @param proportions the share of each facies that a servo is asked for; the same if none
 */
public record Request(
    GridSpec grid,
    int[] shape,
    FixedCells known,
    Guidance guidance,
    Guidance proportions,
    Settings settings) {
  /** A patch of a model's own size, without wells. */
  public static Request ofPatch(Blueprint blueprint, Guidance guidance, Settings settings) {
    GridSpec patch = blueprint.axes().specOf(blueprint.patch());
    return new Request(
        patch, blueprint.patch(), FixedCells.NONE, guidance, Guidance.NONE, settings);
  }

  /** A grid padded to the given extents, with data on the wells alone. */
  public byte[] wells(int[] padded) {
    byte[] cells = new byte[Axes.cells(padded)];
    Arrays.fill(cells, Grid.NO_DATA);
    for (int i = 0; i < known.size(); i++) {
      cells[Boxes.index(padded, Boxes.coordinates(shape, known.cell(i)))] = (byte) known.facies(i);
    }
    return cells;
  }
}
