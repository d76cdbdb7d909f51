package dev.varve.cuda.kernels;

import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.View;

/** Launches rms_norm.ptx. */
final class RmsNorms {
  private final Launcher launcher;
  private final Reductions reductions;

  RmsNorms(Launcher launcher, Reductions reductions) {
    this.launcher = launcher;
    this.reductions = reductions;
  }

  void forward(float epsilon, View[] inputs, View out) {
    launch("rms_norm", epsilon, out, inputs[0], inputs[1], inputs[2]);
  }

  void backward(float epsilon, View[] inputs, View[] outputs) {
    View gradient = inputs[2];
    View scaleTerms = launcher.scratch(gradient.shape());
    launch("rms_norm_backward", epsilon, outputs[0], scaleTerms, inputs[0], inputs[1], gradient);
    reductions.reduce(Reduce.SUM, scaleTerms, outputs[1]);
    reductions.reduce(Reduce.SUM, gradient, outputs[2]);
  }

  /** Both kernels take tensors, the first of x's shape, and then the same four numbers. */
  private void launch(String entry, float epsilon, View... tensors) {
    int cells = tensors[0].extent(1);
    int channels = tensors[0].extent(2);
    int rows = tensors[0].extent(0) * cells;
    Object[] arguments = LaunchConfig.arguments(tensors, rows, cells, channels, epsilon);
    LaunchConfig.teams(rows, channels).launch(launcher, "rms_norm", entry, arguments);
  }
}
