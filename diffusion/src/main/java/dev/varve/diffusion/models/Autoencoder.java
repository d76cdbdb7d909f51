package dev.varve.diffusion.models;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.unet.BatchNorm;
import dev.varve.nn.unet.BatchNorm.Mode;
import dev.varve.nn.unet.Blocks;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;

/** Compresses one-hot grids by one halving to four channels, and decodes them (Lee et al., B.1). */
public final class Autoencoder extends Layer {
  /** The channels of a latent. */
  public static final int LATENT = 4;

  private static final float DROPOUT = 0.1f;
  // GELU is within 0.02 of a SiLU this much steeper, which has a fast kernel.
  private static final float GELU_SLOPE = 1.702f;

  private final int[] block;
  private final Conv down;
  private final BatchNorm downNorm;
  private final Residual encoding;
  private final Conv toLatent;
  private final Conv fromLatent;
  private final Residual decoding;
  private final Conv up;
  private final Slot largest;

  /** For grids of so many classes, whose axes are halved where the block says 2. */
  public Autoencoder(int[] block, int classes, int width, Initializer random) {
    this.block = block.clone();
    int rank = block.length;
    down = child("down", new Conv(rank, 3, classes * Blocks.size(block), width, random));
    downNorm = child("norm", new BatchNorm(width));
    encoding = child("encoding", new Residual(rank, width, random));
    toLatent = child("to", new Conv(rank, 1, width, LATENT, random));
    fromLatent = child("from", new Conv(rank, 1, LATENT, width, random));
    decoding = child("decoding", new Residual(rank, width, random));
    up = child("up", new Conv(rank, 3, width, classes * Blocks.size(block), random));
    largest = parameter("largest", Device.cpu().full(1, 1));
  }

  /** The mean cross-entropy of reconstructing the grids. */
  public Tensor loss(Tensor grids, RandomStream random) {
    Tensor latent = compress(grids, Mode.TRAIN, random.split(0));
    Tensor logits = expand(latent, Mode.TRAIN, random.split(1));
    return logits.logSoftmax(-1).multiply(grids).mean().multiply((float) -grids.size(-1));
  }

  /** Fixes the batch statistics, and the scale that brings these grids' latents within ±1. */
  public void measure(Tensor grids) {
    Tensor latent = compress(grids, Mode.MEASURE, RandomStream.of(0));
    expand(latent, Mode.MEASURE, RandomStream.of(0));
    largest.set(latent.square().reshape(-1).max(0).sqrt().add(1e-6f));
  }

  /** The latents of one-hot grids. */
  public Tensor encode(Tensor grids) {
    return compress(grids, Mode.FIXED, RandomStream.of(0)).divide(largest.get());
  }

  /** The logits of latents. */
  public Tensor decode(Tensor latent) {
    return expand(latent.multiply(largest.get()), Mode.FIXED, RandomStream.of(0));
  }

  private Tensor compress(Tensor grids, Mode mode, RandomStream random) {
    Tensor packed = Blocks.merged(Blocks.spaceToDepth(grids, block));
    Tensor x = gelu(downNorm.forward(down.forward(packed), mode));
    return toLatent.forward(
        encoding.forward(dropout(x, mode, random.split(0)), mode, random.split(1)));
  }

  private Tensor expand(Tensor latent, Mode mode, RandomStream random) {
    return Blocks.depthToSpace(
        up.forward(decoding.forward(fromLatent.forward(latent), mode, random)), block);
  }

  private static Tensor gelu(Tensor x) {
    return x.multiply(GELU_SLOPE).silu().multiply(1 / GELU_SLOPE);
  }

  private static Tensor dropout(Tensor x, Mode mode, RandomStream random) {
    return mode == Mode.TRAIN ? Ops.dropout(x, DROPOUT, random) : x;
  }

  private static final class Residual extends Layer {
    private final Conv first;
    private final BatchNorm norm;
    private final Conv second;

    Residual(int rank, int width, Initializer random) {
      first = child("first", new Conv(rank, 3, width, width, random));
      norm = child("norm", new BatchNorm(width));
      second = child("second", new Conv(rank, 1, width, width, random));
    }

    Tensor forward(Tensor x, Mode mode, RandomStream random) {
      return second.forward(
          dropout(gelu(norm.forward(first.forward(gelu(x)), mode)), mode, random), x);
    }
  }
}
