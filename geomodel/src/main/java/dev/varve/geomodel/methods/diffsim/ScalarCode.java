package dev.varve.geomodel.methods.diffsim;

import dev.varve.diffusion.models.Known;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/** Facies as one number a cell, evenly spaced from -1 to 1 in the order of their codes. */
record ScalarCode(int classes, Device device) {
  /** The code of facies indicators; 0 where there is no data. */
  Tensor encode(Tensor indicators) {
    float[] values = new float[classes];
    IntStream.range(0, classes).forEach(i -> values[i] = (float) value(i));
    return indicators.multiply(device.tensor(values, classes)).sum(-1);
  }

  /** The network's conditioning input, from the indicators of the wells. */
  Known known(Tensor wells) {
    return new Known(wells.sum(-1), encode(wells), wells);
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
}
