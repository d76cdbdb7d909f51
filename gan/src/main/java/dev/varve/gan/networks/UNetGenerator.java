package dev.varve.gan.networks;

import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.tensor.Tensor;

/** The generator of a U-Net GAN: it decodes a latent grid together with the encoded conditions. */
public final class UNetGenerator extends Layer {
  private final Encoder encoder;
  private final Conv latentIn;
  private final Decoder decoder;

  /** For conditions of so many channels. */
  public UNetGenerator(Resolutions resolutions, int conditions, Initializer random) {
    // Model files store the weights under these names.
    encoder = child("descent", new Encoder(resolutions, conditions, random));
    int width = resolutions.widths()[0];
    latentIn =
        child("latent", new Conv(resolutions.rank(), 3, MultiScaleGenerator.LATENT, width, random));
    decoder = child("ascent", new Decoder(resolutions, true, random));
  }

  /** The logits for a latent at the coarsest level and conditions at the finest. */
  public Tensor logits(Tensor latent, Tensor conditions, Mode mode) {
    return decoder.forward(latentIn.forward(latent), encoder.forward(conditions, mode), mode);
  }
}
