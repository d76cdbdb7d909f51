package dev.varve.cuda.kernels;

import dev.varve.cuda.kernels.Launcher.Dim;
import dev.varve.tensor.spi.View;

/** Launches softmax.ptx. */
final class Softmaxes {
  private static final int LONGEST_ROW_FOR_A_WARP = 1024;

  private final Launcher launcher;

  Softmaxes(Launcher launcher) {
    this.launcher = launcher;
  }

  void forward(boolean log, View in, View out) {
    int length = out.extent(-1);
    int rows = out.size() / length;
    config(rows, length).launch(launcher, "softmax", "softmax", out, in, rows, length, log ? 1 : 0);
  }

  void backward(View probabilities, View gradient, View out) {
    int length = out.extent(-1);
    int rows = out.size() / length;
    config(rows, length)
        .launch(
            launcher, "softmax", "softmax_backward", out, probabilities, gradient, rows, length);
  }

  private static LaunchConfig config(int rows, int length) {
    return length <= LONGEST_ROW_FOR_A_WARP
        ? LaunchConfig.teams(rows, length)
        : LaunchConfig.of(rows, new Dim(LaunchConfig.BLOCK, 1, 1));
  }
}
