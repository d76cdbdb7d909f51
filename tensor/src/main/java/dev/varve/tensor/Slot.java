package dev.varve.tensor;

import dev.varve.tensor.runtime.Context;

/**
 * Holds a tensor that outlives scopes and is replaced from time to time, such as a weight or a
 * sampler's state. Safe for use by several threads.
 */
public final class Slot {
  private Tensor value;

  /** A slot that holds {@code value}. */
  public Slot(Tensor value) {
    value.view.buffer().retain();
    this.value = value;
  }

  /** The tensor, which stays usable for the rest of the caller's scope even if it is replaced. */
  public synchronized Tensor get() {
    value.view.buffer().retain();
    Context.current().own(value.view.buffer());
    return value;
  }

  /** Replaces the tensor; the old one's memory is reused once no scope needs it. */
  public synchronized void set(Tensor replacement) {
    replacement.view.buffer().retain();
    value.view.buffer().release();
    value = replacement;
  }
}
