package dev.varve.geomodel.methods.spi;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.arrays.Indicators;
import dev.varve.geomodel.conditioning.ConditionValues;
import dev.varve.geomodel.conditioning.HardData;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.Arrays;

/**
 * What to simulate.
 *
 * @param shape the grid's extents along the model's axes
 * @param softData the soft data that the network takes; {@link ConditionValues#NONE} if nothing
 * @param proportions the share of each facies that a servo is asked for; the same if none
 */
public record SimulationRequest(
    GridSpec grid,
    int[] shape,
    HardData known,
    ConditionValues softData,
    ConditionValues proportions,
    Settings settings) {
  /** A patch of a model's own size, without wells. */
  public static SimulationRequest ofPatch(
      ModelConfig config, ConditionValues softData, Settings settings) {
    GridSpec patch = config.axes().specOf(config.patch());
    return new SimulationRequest(
        patch, config.patch(), HardData.NONE, softData, ConditionValues.NONE, settings);
  }

  /** The indicators of the known cells, on a grid that is padded to the given extents. */
  public Tensor wells(int[] padded, int classes, Device device) {
    byte[] cells = new byte[Axes.cells(padded)];
    Arrays.fill(cells, Grid.NO_DATA);
    for (int i = 0; i < known.size(); i++) {
      cells[Boxes.index(padded, Boxes.coordinates(shape, known.cell(i)))] = (byte) known.facies(i);
    }
    return Indicators.of(cells, padded, classes, device);
  }
}
