package dev.varve.nn;

import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;

/** A fully connected layer, with the parameters {@code weight [in, out]} and {@code bias [out]}. */
public final class Linear extends Layer {
  private final Slot weight;
  private final Slot bias;

  /** A layer from {@code in} features to {@code out}. */
  public Linear(int in, int out, Initializer initializer) {
    weight = parameter("weight", initializer.next(in, in, out));
    bias = parameter("bias", initializer.next(in, out));
  }

  /** From {@code [batch, ..., in]} to {@code [batch, ..., out]}. */
  public Tensor forward(Tensor x) {
    return x.matmul(weight.get()).add(bias.get());
  }
}
