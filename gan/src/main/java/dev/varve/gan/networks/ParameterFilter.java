package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Tensor;

/** A depthwise convolution whose kernels are computed from parameters (Bhavsar et al.). */
final class ParameterFilter extends Layer {
  private static final int EMBEDDING = 32;

  private final Linear embed;
  private final Linear kernels;
  private final int channels;
  private final int taps;

  ParameterFilter(int rank, int parameters, int channels, Initializer random) {
    this.channels = channels;
    taps = (int) Math.round(Math.pow(3, rank));
    embed = child("embed", new Linear(parameters, EMBEDDING, random));
    kernels = child("kernels", new Linear(EMBEDDING, taps * channels, Initializer.zeros()));
  }

  /** It starts as the identity, and is normalized to be 1-Lipschitz, as a critic needs. */
  Tensor forward(Tensor x, Tensor parameters) {
    Tensor identity = x.device().full(1, channels).pad(0, taps / 2 * channels, taps / 2 * channels);
    Tensor free =
        Blocks.separated(kernels.forward(embed.forward(parameters).silu()).add(identity), channels);
    return Ops.depthwise(x, Blocks.merged(free.divide(free.square().add(1e-4f).sqrt().sum(-2))));
  }
}
