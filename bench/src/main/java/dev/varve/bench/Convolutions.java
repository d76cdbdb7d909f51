package dev.varve.bench;

import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The three passes of convolutions, at shapes from the U-Nets. */
public class Convolutions extends Timed {
  /** The input's shape, the weights' shape and the stride. */
  @Param({
    // compact, 2D
    "8x32x32x32/3x3x32x32/1",
    "8x16x16x64/3x3x64x64/1",
    "8x8x8x96/3x3x96x96/1",
    "8x32x32x32/2x2x32x64/2",
    // compact, 3D
    "4x8x16x16x32/3x3x3x32x32/1",
    "4x4x8x8x64/3x3x3x64x64/1",
    "4x2x4x4x96/3x3x3x96x96/1",
    // DiffSIM, 2D
    "8x64x64x64/3x3x64x64/1",
    "8x64x64x128/3x3x128x64/1",
    "8x32x32x192/3x3x192x128/1",
    "8x16x16x256/3x3x256x256/1",
    "8x64x64x128/1x1x128x64/1",
    // DiffSIM, 3D
    "1x32x48x48x32/3x3x3x32x32/1",
    "1x32x48x48x64/3x3x3x64x32/1",
    "1x16x24x24x96/3x3x3x96x64/1",
    "1x8x12x12x128/3x3x3x128x128/1",
    "1x32x48x48x32/2x2x2x32x32/2"
  })
  public String layer = "";

  @Param({"forward", "input-gradient", "weight-gradient"})
  public String pass = "";

  /** One pass. */
  @Benchmark
  public void convolve() {
    work();
  }

  @Override
  Work prepare(Device place) {
    String[] parts = layer.split("/", -1);
    Tensor x = Work.noise(place, Work.shape(parts[0]));
    Tensor weight = Work.noise(place, Work.shape(parts[1]));
    Convolution convolution = Convolution.standard().withStride(Work.shape(parts[2]));
    Tensor gradient = Work.noise(place, convolution.apply(x, weight).shape());
    return new Work(
        place,
        switch (pass) {
          case "forward" -> () -> convolution.apply(x, weight);
          case "input-gradient" -> () -> convolution.inputGradient(gradient, weight, x.shape());
          case "weight-gradient" -> () -> convolution.weightGradient(x, gradient, weight.shape());
          default -> throw new IllegalArgumentException("there is no pass '" + pass + "'");
        });
  }
}
