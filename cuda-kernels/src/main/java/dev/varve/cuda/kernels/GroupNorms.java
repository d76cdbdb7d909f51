package dev.varve.cuda.kernels;

import static dev.varve.cuda.kernels.LaunchConfig.arguments;

import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Kernel.Reduce;
import dev.varve.tensor.spi.View;

/**
 * Launches group_norm.ptx and group_norm_backward.ptx. Each thread runs a strided loop over up to
 * 16 cells of one channel, which those files call a strand.
 */
final class GroupNorms {
  private static final String FORWARD = "group_norm";
  private static final String BACKWARD = "group_norm_backward";
  private static final int CELLS_IN_A_STRAND = 16;

  /** The sizes of one problem; {@code width} is the channels in a group. */
  private record Sizes(int samples, int cells, int channels, int width) {
    static Sizes of(View x, int groups) {
      return new Sizes(x.extent(0), x.extent(1), x.extent(2), x.extent(2) / groups);
    }

    int strandsInAChannel() {
      return LaunchConfig.ceilDiv(cells, CELLS_IN_A_STRAND);
    }

    int step() {
      return strandsInAChannel() * channels;
    }

    int strands() {
      return samples * step();
    }

    int allGroups() {
      return samples * channels / width;
    }
  }

  private final Launcher launcher;
  private final Reductions reductions;

  GroupNorms(Launcher launcher, Reductions reductions) {
    this.launcher = launcher;
    this.reductions = reductions;
  }

  void forward(Kernel.GroupNorm norm, View[] inputs, View[] outputs) {
    View x = inputs[0];
    View statistics = outputs[1];
    Sizes sizes = Sizes.of(x, norm.groups());

    View strandSums = forEachStrand(sizes);
    View strandSquares = forEachStrand(sizes);
    Object[] moments =
        arguments(
            new View[] {strandSums, strandSquares, x},
            sizes.strands(),
            sizes.step(),
            sizes.cells() * sizes.channels(),
            sizes.channels());
    LaunchConfig.flat(sizes.strands()).launch(launcher, FORWARD, "moments", moments);

    View sums = launcher.scratch(sizes.samples(), sizes.channels());
    View squares = launcher.scratch(sizes.samples(), sizes.channels());
    reductions.reduce(Reduce.SUM, strandSums, sums);
    reductions.reduce(Reduce.SUM, strandSquares, squares);
    Object[] groups =
        arguments(
            new View[] {statistics, sums, squares, x},
            sizes.allGroups(),
            sizes.width(),
            sizes.cells(),
            sizes.channels(),
            norm.epsilon());
    LaunchConfig.teams(sizes.allGroups(), sizes.width())
        .launch(launcher, FORWARD, "group_statistics", groups);

    View[] tensors = {outputs[0], x, inputs[1], inputs[2], statistics};
    alongStrands(FORWARD, "normalize", sizes, norm.silu(), tensors);
  }

  void backward(Kernel.GroupNormBackward norm, View[] inputs, View[] outputs) {
    View x = inputs[0];
    View scale = inputs[1];
    View shift = inputs[2];
    View statistics = inputs[3];
    View gradient = inputs[4];
    Sizes sizes = Sizes.of(x, norm.groups());

    View scaleSums = forEachStrand(sizes);
    View shiftSums = forEachStrand(sizes);
    View[] summed = {scaleSums, shiftSums, x, scale, shift, statistics, gradient};
    alongStrands(BACKWARD, "gradient_sums", sizes, norm.silu(), summed);
    reductions.reduce(Reduce.SUM, scaleSums, outputs[1]);
    reductions.reduce(Reduce.SUM, shiftSums, outputs[2]);

    View means = launcher.scratch(statistics.shape());
    View[] averaged = {means, outputs[1], outputs[2], scale};
    Object[] groups = arguments(averaged, sizes.allGroups(), sizes.width(), sizes.cells());
    LaunchConfig.teams(sizes.allGroups(), sizes.width())
        .launch(launcher, BACKWARD, "group_means", groups);

    View[] tensors = {outputs[0], means, x, scale, shift, statistics, gradient};
    alongStrands(BACKWARD, "x_gradient", sizes, norm.silu(), tensors);
  }

  private View forEachStrand(Sizes sizes) {
    return launcher.scratch(sizes.samples(), sizes.strandsInAChannel(), sizes.channels());
  }

  private void alongStrands(
      String ptxName, String entry, Sizes sizes, boolean silu, View[] tensors) {
    Object[] all =
        arguments(
            tensors,
            sizes.strands(),
            sizes.step(),
            sizes.cells() * sizes.channels(),
            sizes.channels(),
            sizes.width(),
            silu ? 1 : 0);
    LaunchConfig.flat(sizes.strands()).launch(launcher, ptxName, entry, all);
  }
}
