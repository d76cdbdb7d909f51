package dev.varve.geomodel.methods.diffsim;

import dev.varve.diffusion.models.Known;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.methods.common.Indicators;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Facies as one number a cell, evenly spaced from -1 to 1 in the order of their codes. */
record ScalarCode(int classes, Device device) {
  /** The code of grids of one shape, laid end to end; 0 where there is no data. */
  Tensor encode(byte[] cells, int[] shape) {
    return tensor(cells, shape, i -> cells[i] == Grid.NO_DATA ? 0 : value(cells[i]));
  }

  /** 1 where the grids have data. */
  Tensor mask(byte[] cells, int[] shape) {
    return tensor(cells, shape, i -> cells[i] == Grid.NO_DATA ? 0 : 1);
  }

  /** What the network is told of grids that have data only on the wells. */
  Known known(byte[] wells, int[] shape) {
    Tensor oneHot = Indicators.of(wells, shape, classes, device);
    return new Known(mask(wells, shape), encode(wells, shape), oneHot);
  }

  /** The mean code of facies in these proportions. */
  float mean(List<Double> proportions) {
    return (float)
        IntStream.range(0, classes).mapToDouble(i -> proportions.get(i) * value(i)).sum();
  }

  private double value(int position) {
    return 2.0 * position / (classes - 1) - 1;
  }

  /** Positions among the facies, before rounding. */
  Tensor decode(Tensor code) {
    return code.clamp(-1, 1).add(1).multiply((classes - 1) / 2f);
  }

  private Tensor tensor(byte[] cells, int[] shape, IntToDoubleFunction value) {
    float[] values = new float[cells.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return device.tensor(values, Axes.batched(cells.length / Axes.cells(shape), shape, 1));
  }
}
