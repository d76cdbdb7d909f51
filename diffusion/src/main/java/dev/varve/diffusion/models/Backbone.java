package dev.varve.diffusion.models;

import dev.varve.nn.Layer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Tensor;
import java.util.function.UnaryOperator;

/** A U-Net whose features can be read, or added to, at each level. */
public record Backbone(Layer layer, Pass pass) {
  /** Runs the network at each sample's step, and puts each level's features through a function. */
  @FunctionalInterface
  public interface Pass {
    /** The output. */
    Tensor apply(Tensor x, float[] steps, UnaryOperator<Tensor> atLevel);
  }

  /** The U-Net with attention of the papers. */
  public static Backbone of(UNet network) {
    return new Backbone(network, network::forward);
  }

  /** The small local network. */
  public static Backbone of(CompactNet network, NoiseSchedule schedule) {
    return new Backbone(
        network,
        (x, steps, atLevel) -> {
          float[] sigmas = new float[steps.length];
          for (int i = 0; i < sigmas.length; i++) {
            sigmas[i] = (float) schedule.sigma((int) steps[i]);
          }
          return network.forward(x, network.noiseEmbedding(x.device(), sigmas), atLevel);
        });
  }
}
