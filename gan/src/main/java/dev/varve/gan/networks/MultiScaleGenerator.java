package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Norms;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fully convolutional generator, which gives logits at each level. Its latent is a small grid, so
 * a larger latent makes a larger result. GANSim's conditions join its features at every level; the
 * multi-scale Wasserstein GAN's parameters set depthwise filters instead.
 */
public final class MultiScaleGenerator extends Layer {
  /** The usual channels of a latent grid. */
  public static final int LATENT = 8;

  private static final int MAX_CONDITION_WIDTH = 16;

  private final Resolutions resolutions;
  private final float leak;
  private final List<Level> levels = new ArrayList<>();

  /**
   * With so many channels of the latent and of conditions or parameters, and a rectifier of this
   * slope.
   */
  public MultiScaleGenerator(
      Resolutions resolutions,
      int latent,
      int conditions,
      int parameters,
      float leak,
      Initializer random) {
    this.resolutions = resolutions;
    this.leak = leak;
    for (int level = 0; level <= resolutions.finest(); level++) {
      int in = level == 0 ? latent : resolutions.widths()[level - 1];
      levels.add(child("level." + level, new Level(level, in, conditions, parameters, random)));
    }
  }

  /** The logits of the finest level, with {@code conditioning} as for {@link #logits}. */
  public Tensor finestLogits(Tensor latent, IntFunction<Tensor> conditioning) {
    return logits(latent, conditioning, resolutions.finest(), resolutions.finest()).get(0);
  }

  /**
   * The logits of the levels {@code first} to {@code last}.
   *
   * @param conditioning the conditions or parameters at a level, of each sample or of one for all
   */
  public List<Tensor> logits(Tensor latent, IntFunction<Tensor> conditioning, int first, int last) {
    List<Tensor> logits = new ArrayList<>();
    Tensor x = latent;
    for (int level = 0; level <= last; level++) {
      Level layers = levels.get(level);
      Tensor below = x;
      int which = level;
      x = Scope.compute(() -> layers.forward(below, () -> conditioning.apply(which)));
      if (level >= first) {
        logits.add(layers.head.forward(x));
      }
    }
    return logits;
  }

  private final class Level extends Layer {
    private final int level;
    private final Conv input;
    private final @Nullable Conv conditionEncoder;
    private final @Nullable ParameterFilter filter;
    private final List<Conv> convolutions = new ArrayList<>();
    private final Conv head;

    Level(int level, int in, int conditions, int parameters, Initializer random) {
      this.level = level;
      int rank = resolutions.rank();
      int width = resolutions.widths()[level];
      int encoded = conditions == 0 ? 0 : Math.min(width, MAX_CONDITION_WIDTH);
      boolean finest = level == resolutions.finest();
      input = child("enter", new Conv(rank, 1, in, width, random));
      conditionEncoder =
          encoded == 0 ? null : child("pipeline", new Conv(rank, 1, conditions, encoded, random));
      filter =
          parameters == 0 || finest
              ? null
              : child("filter", new ParameterFilter(rank, parameters, width, random));
      convolutions.add(child("first", new Conv(rank, 3, width + encoded, width, random)));
      if (!finest) {
        convolutions.add(child("second", new Conv(rank, 3, width, width, random)));
      }
      head = child("head", new Conv(rank, 1, width, resolutions.classes(), random));
    }

    Tensor forward(Tensor below, Supplier<Tensor> conditioning) {
      Tensor x = input.forward(below);
      x = level == 0 ? x : Blocks.upsample(x, resolutions.doublings().get(level - 1));
      if (filter != null) {
        x = filter.forward(x, conditioning.get());
      }
      if (conditionEncoder != null) {
        Tensor features = conditionEncoder.forward(conditioning.get());
        int[] shape = features.shape();
        shape[0] = x.size(0);
        x = Tensor.concat(-1, List.of(x, features.broadcast(shape)));
      }
      for (Conv convolution : convolutions) {
        x = Ops.leakyRelu(convolution.forward(x), leak);
      }
      // Pixel norm (Karras et al., 2018) keeps the logits from racing to where softmax is flat.
      return Norms.rms(x, x.device().full(1), x.device().full(0), 1e-6f);
    }
  }
}
