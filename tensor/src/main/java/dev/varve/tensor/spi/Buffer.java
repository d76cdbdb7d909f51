package dev.varve.tensor.spi;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Device memory, written once and then shared by views. Scopes, slots and tapes count their
 * references, and the last to let go hands the memory back for reuse. A buffer made outside a scope
 * keeps its first reference for ever, and so is left to the garbage collector.
 */
public abstract class Buffer {
  private final Backend backend;
  private final AtomicLong references = new AtomicLong(1);

  /** A buffer with one reference. */
  protected Buffer(Backend backend) {
    this.backend = backend;
  }

  /** The back end that owns the memory. */
  public final Backend backend() {
    return backend;
  }

  /** Throws if the memory has been handed back. */
  public final void checkOpen() {
    if (references.get() <= 0) {
      throw closed();
    }
  }

  /** Adds a reference. */
  public final void retain() {
    if (references.getAndUpdate(count -> count > 0 ? count + 1 : count) <= 0) {
      throw closed();
    }
  }

  /** Drops a reference. */
  public final void release() {
    if (references.decrementAndGet() == 0) {
      recycle();
    }
  }

  /** Hands the memory back; called at most once. */
  protected abstract void recycle();

  private static IllegalStateException closed() {
    return new IllegalStateException(
        "a tensor was used after its scope closed; pass it to Scope.keep, or store it in a Slot");
  }
}
