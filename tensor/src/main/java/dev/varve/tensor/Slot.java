package dev.varve.tensor;

import dev.varve.tensor.runtime.Context;
import org.jspecify.annotations.Nullable;

/**
 * Holds a tensor that outlives scopes and is replaced from time to time, such as a weight or a
 * sampler's state. Safe for use by several threads.
 */
public final class Slot {
  private @Nullable Tensor value;

  /** A slot that holds {@code value}. */
  public Slot(Tensor value) {
    value.view.buffer().retain();
    this.value = value;
  }

  /** The tensor, which stays usable for the rest of the caller's scope even if it is replaced. */
  public synchronized Tensor get() {
    if (value == null) {
      throw new IllegalStateException("the slot has been cleared");
    }
    value.view.buffer().retain();
    Context.current().own(value.view.buffer());
    return value;
  }

  /** Replaces the tensor; the old one's memory is reused once no scope needs it. */
  public synchronized void set(Tensor replacement) {
    replacement.view.buffer().retain();
    clear();
    value = replacement;
  }

  /** Lets go of the tensor now, instead of leaving it to the garbage collector. */
  public synchronized void clear() {
    if (value != null) {
      value.view.buffer().release();
      value = null;
    }
  }
}
