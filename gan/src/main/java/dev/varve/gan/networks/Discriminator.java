package dev.varve.gan.networks;

import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Tensor;

/** DCGAN's discriminator, for grids of one size. Its last layer has any number of outputs. */
public final class Discriminator extends Layer {
  private final Encoder encoder;
  private final Linear head;

  /** For grids with these extents and so many channels. */
  public Discriminator(
      Resolutions resolutions, int[] extents, int in, int out, Initializer random) {
    // Model files store the weights under these names.
    encoder = child("descent", new Encoder(resolutions, in, random));
    int features = Blocks.size(resolutions.shape(0, 1, extents, resolutions.widths()[0]));
    head = child("head", new Linear(features, out, random));
  }

  /** The outputs {@code [n, out]}, before any sigmoid. */
  public Tensor forward(Tensor grids, Mode mode) {
    return head.forward(encoder.forward(grids, mode).get(0).reshape(grids.size(0), -1));
  }
}
