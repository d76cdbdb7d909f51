package dev.varve.nn.unet;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Layer;
import dev.varve.tensor.Device;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;

/** Batch normalization. Its fixed statistics are measured once, and not averaged while training. */
public final class BatchNorm extends Layer {
  /** Where the statistics come from. */
  public enum Mode {
    /** From the batch. */
    TRAIN,
    /** From the batch, and they are kept. */
    MEASURE,
    /** Those that were kept, so that each sample's result is its own. */
    FIXED
  }

  private static final float EPSILON = 1e-5f;

  private final Slot weight;
  private final Slot bias;
  private final Slot mean;
  private final Slot variance;

  /** A layer for so many channels. */
  public BatchNorm(int channels) {
    weight = parameter("weight", Device.cpu().full(1, channels));
    bias = parameter("bias", Device.cpu().full(0, channels));
    mean = parameter("mean", Device.cpu().full(0, channels));
    variance = parameter("variance", Device.cpu().full(1, channels));
  }

  /** From and to {@code [batch, cells..., channels]}. */
  public Tensor forward(Tensor x, Mode mode) {
    if (mode == Mode.TRAIN) {
      return Ops.batchNorm(x, weight.get(), bias.get(), EPSILON);
    }
    if (mode == Mode.MEASURE) {
      Tensor rows = x.reshape(-1, x.size(-1));
      mean.set(rows.mean(0).reshape(-1));
      variance.set(rows.subtract(mean.get()).square().mean(0).reshape(-1));
    }
    Tensor scale = weight.get().divide(variance.get().add(EPSILON).sqrt());
    return x.multiply(scale).add(bias.get().subtract(mean.get().multiply(scale)));
  }
}
