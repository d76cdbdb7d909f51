package dev.varve.gan.networks;

import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Tensor;

/** DCGAN's discriminator, which gives some numbers for each grid of one size. */
public final class Discriminator extends Layer {
  private final Descent descent;
  private final Linear head;

  /** For grids with these extents and so many channels. */
  public Discriminator(Ladder ladder, int[] extents, int in, int out, Initializer random) {
    descent = child("descent", new Descent(ladder, in, random));
    head =
        child(
            "head",
            new Linear(Blocks.size(ladder.shape(0, 1, extents, ladder.widths()[0])), out, random));
  }

  /** The outputs {@code [n, out]}, before any sigmoid. */
  public Tensor forward(Tensor grids, Mode mode) {
    return head.forward(descent.forward(grids, mode).get(0).reshape(grids.size(0), -1));
  }
}
