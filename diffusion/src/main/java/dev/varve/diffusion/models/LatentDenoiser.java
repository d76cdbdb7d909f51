package dev.varve.diffusion.models;

import dev.varve.nn.Layer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The second stage of Lee et al.'s latent diffusion: a U-Net that predicts the clean latent, and a
 * second one that reads the conditions' latent, and whose features join the first's at every level.
 */
public final class LatentDenoiser extends Layer {
  private final NoiseSchedule schedule;
  private final Backbone denoiser;
  private final @Nullable Backbone reader;
  private final Slot token;

  /**
   * From networks for so many input channels.
   *
   * @param everyLevel false to join the conditions only to the input, as in the paper's ablation
   */
  public LatentDenoiser(
      IntFunction<Backbone> networks, boolean everyLevel, NoiseSchedule schedule) {
    this.schedule = schedule;
    denoiser = networks.apply(everyLevel ? Autoencoder.LATENT : 2 * Autoencoder.LATENT);
    child("denoiser", denoiser.layer());
    reader = everyLevel ? networks.apply(Autoencoder.LATENT) : null;
    if (reader != null) {
      child("reader", reader.layer());
    }
    token = parameter("token", Device.cpu().full(0, Autoencoder.LATENT));
  }

  /** The diffusion for the conditions' latent, or for the mask token where {@code isGiven} is 0. */
  public GaussianDiffusion given(Tensor conditions, float[] isGiven) {
    Tensor mask = token.get();
    Tensor latent =
        conditions.subtract(mask).multiply(Noise.perSample(isGiven, conditions)).add(mask);
    if (reader == null) {
      return diffusion(
          (x, steps) -> {
            Tensor joined = Tensor.concat(-1, List.of(x, latent.broadcast(x.shape())));
            return denoiser.pass().apply(joined, steps, UnaryOperator.identity());
          });
    }
    List<Tensor> features = new ArrayList<>();
    UnaryOperator<Tensor> collect =
        level -> {
          features.add(level);
          return level;
        };
    reader.pass().apply(latent, new float[] {0}, collect);
    return diffusion(
        (x, steps) -> {
          Iterator<Tensor> next = features.iterator();
          return denoiser.pass().apply(x, steps, level -> level.add(next.next()));
        });
  }

  private GaussianDiffusion diffusion(BiFunction<Tensor, float[], Tensor> network) {
    return new GaussianDiffusion(network, schedule, Prediction.X0);
  }
}
