package dev.varve.gan.networks;

import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.tensor.Tensor;

/** The generator of a U-Net GAN: conditions go down, and come up again with a latent grid. */
public final class UNetGenerator extends Layer {
  private final Encoder descent;
  private final Conv latentIn;
  private final Decoder ascent;

  /** For conditions of so many channels. */
  public UNetGenerator(Resolutions resolutions, int conditions, Initializer random) {
    descent = child("descent", new Encoder(resolutions, conditions, random));
    latentIn =
        child(
            "latent",
            new Conv(
                resolutions.rank(),
                3,
                MultiScaleGenerator.LATENT,
                resolutions.widths()[0],
                random));
    ascent = child("ascent", new Decoder(resolutions, true, random));
  }

  /** The logits for a latent at the coarsest level and conditions at the finest. */
  public Tensor logits(Tensor latent, Tensor conditions, Mode mode) {
    return ascent.forward(latentIn.forward(latent), descent.forward(conditions, mode), mode);
  }
}
