package dev.varve.bench;

import dev.varve.tensor.Device;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Group norm in four groups, as in DiffSIM's residual blocks. */
public class GroupNorms extends Normalizing {
  @Param({"8x64x64x64", "8x16x16x256", "1x32x48x48x32", "1x8x12x12x128"})
  public String input = "";

  /** One norm, with its scale and shift. */
  @Benchmark
  public void norm() {
    work();
  }

  @Override
  Work prepare(Device place) {
    return normalize(Work.noise(place, Work.shape(input)), 4);
  }
}
