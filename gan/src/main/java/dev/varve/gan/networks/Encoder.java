package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.BatchNorm;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** DCGAN's downsampling (Radford et al., 2016): strided convolutions, batch norm, leaky ReLU. */
final class Encoder extends Layer {
  private static final float LEAK = 0.2f;

  private final List<Conv> convolutions = new ArrayList<>();
  private final List<BatchNorm> norms = new ArrayList<>();

  /** From grids of so many channels to every level but the finest. */
  Encoder(Resolutions resolutions, int in, Initializer random) {
    for (int level = resolutions.finest() - 1; level >= 0; level--) {
      int[] stride = resolutions.doublings().get(level);
      int width = resolutions.widths()[level];
      Convolution halving = Convolution.standard().withStride(stride).withPadding(1);
      int from = convolutions.isEmpty() ? in : resolutions.widths()[level + 1];
      if (!convolutions.isEmpty()) {
        norms.add(child("norm." + level, new BatchNorm(width)));
      }
      convolutions.add(
          child("conv." + level, new Conv(halving, kernel(stride), from, width, random)));
    }
  }

  /** Four taps along an axis that is halved, and three along one that is not. */
  static int[] kernel(int[] stride) {
    return IntStream.of(stride).map(step -> step + 2).toArray();
  }

  /** The features at each level, the coarsest first. */
  List<Tensor> forward(Tensor grids, Mode mode) {
    Deque<Tensor> features = new ArrayDeque<>();
    Tensor x = grids;
    for (int i = 0; i < convolutions.size(); i++) {
      x = convolutions.get(i).forward(x);
      x = Ops.leakyRelu(i == 0 ? x : norms.get(i - 1).forward(x, mode), LEAK);
      features.push(x);
    }
    return List.copyOf(features);
  }
}
