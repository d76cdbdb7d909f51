package dev.varve.diffusion.models;

import dev.varve.nn.Layer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.Function;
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
          Stages<Tensor> observed =
              new Stages<>() {
                @Override
                public Tensor run(
                    int convolutions, Function<List<Tensor>, Tensor> stage, List<Tensor> inputs) {
                  return atLevel.apply(WHOLE.run(convolutions, stage, inputs));
                }

                @Override
                public void discard(Tensor grid) {}
              };
          Tensor noise = network.noiseEmbedding(x.device(), sigmas);
          return network.forward(
              observed, List.of(x), noise, in -> in.get(0), UnaryOperator.identity());
        });
  }
}
