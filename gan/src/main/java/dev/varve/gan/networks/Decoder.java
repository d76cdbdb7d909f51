package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.BatchNorm;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** DCGAN's upsampling path: batch norm, ReLU and transposed convolutions, ending in logits. */
final class Decoder extends Layer {
  private final Resolutions resolutions;
  private final List<BatchNorm> norms = new ArrayList<>();
  private final List<Slot> weights = new ArrayList<>();
  private final Slot bias;

  /** A U-Net's skip connections double the channels at each level. */
  Decoder(Resolutions resolutions, boolean skipConnections, Initializer random) {
    this.resolutions = resolutions;
    for (int level = 0; level < resolutions.finest(); level++) {
      int width = resolutions.widths()[level];
      int in = skipConnections ? 2 * width : width;
      boolean isLast = level + 1 == resolutions.finest();
      int out = isLast ? resolutions.classes() : resolutions.widths()[level + 1];
      int[] kernel = Encoder.kernel(resolutions.doublings().get(level));
      norms.add(child("norm." + level, new BatchNorm(width)));
      int[] shape = IntStream.concat(IntStream.of(kernel), IntStream.of(out, in)).toArray();
      weights.add(parameter("weight." + level, random.next(Blocks.size(kernel) * in, shape)));
    }
    bias = parameter("bias", random.next(1, resolutions.classes()));
  }

  Tensor forward(Tensor coarsest, List<Tensor> skips, Mode mode) {
    Tensor x = coarsest;
    for (int level = 0; level < resolutions.finest(); level++) {
      x = Ops.leakyRelu(norms.get(level).forward(x, mode), 0);
      x = skips.isEmpty() ? x : Tensor.concat(-1, List.of(x, skips.get(level)));
      x = Ops.transposed(x, weights.get(level).get(), resolutions.doublings().get(level));
    }
    return x.add(bias.get());
  }
}
