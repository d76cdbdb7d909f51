package dev.varve.geomodel.arrays;

import dev.varve.geomodel.grid.Grid;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;

/** Facies as one channel each. */
public final class Indicators {
  private Indicators() {}

  /** Of grids of one shape, laid end to end; all are 0 where there is no data. */
  public static Tensor of(byte[] cells, int[] shape, int classes, Device device) {
    float[] values = new float[cells.length * classes];
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] != Grid.NO_DATA) {
        values[cell * classes + cells[cell]] = 1;
      }
    }
    return device.tensor(values, Axes.batched(cells.length / Axes.cells(shape), shape, classes));
  }
}
