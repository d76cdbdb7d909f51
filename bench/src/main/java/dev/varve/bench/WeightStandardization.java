package dev.varve.bench;

import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Weight standardization as DiffSIM's layers do it: each output's weights are one group. */
public class WeightStandardization extends Normalizing {
  @Param({"3x3x64x64", "3x3x384x256", "3x3x3x32x32", "3x3x3x192x128"})
  public String weights = "";

  /** The weights of one convolution. */
  @Benchmark
  public void standardize() {
    work();
  }

  @Override
  Work prepare(Device place) {
    Tensor weight = Work.noise(place, Work.shape(weights));
    return normalize(weight.reshape(1, -1, weight.size(-1)), weight.size(-1));
  }
}
