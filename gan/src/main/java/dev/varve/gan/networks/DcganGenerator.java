package dev.varve.gan.networks;

import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Tensor;
import java.util.List;

/** DCGAN's generator. Its latent is one vector, so it makes grids of one size only. */
public final class DcganGenerator extends Layer {
  private final int[] coarsest;
  private final Linear project;
  private final Decoder decoder;

  /** For grids with these extents. */
  public DcganGenerator(Resolutions resolutions, int[] extents, int latent, Initializer random) {
    coarsest = resolutions.shape(0, 1, extents, resolutions.widths()[0]);
    project = child("project", new Linear(latent, Blocks.size(coarsest), random));
    coarsest[0] = -1;
    // Model files store the weights under these names.
    decoder = child("ascent", new Decoder(resolutions, false, random));
  }

  /** From {@code [n, latent]} to a logit for each class, of which tanh gives its indicator. */
  public Tensor logits(Tensor latent, Mode mode) {
    return decoder.forward(project.forward(latent).reshape(coarsest), List.of(), mode);
  }
}
