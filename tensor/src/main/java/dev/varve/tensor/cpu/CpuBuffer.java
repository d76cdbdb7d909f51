package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.View;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pooled array, with a cache of the packed or transformed layouts that kernels have made of it.
 */
final class CpuBuffer extends Buffer {
  // A training step uses each weight once or twice, and is better off preparing it in scratch that
  // stays in the cache. A sampler uses it thousands of times.
  private static final int USES_BEFORE_CACHING = 2;

  private static final class CachedLayout {
    int uses;
    @Nullable Span kept;
  }

  private final Span span;
  private @Nullable Map<Object, CachedLayout> layouts;

  CpuBuffer(Backend backend, int size) {
    super(backend);
    span = ArrayPool.take(size);
  }

  /** The first element of a view of such a buffer. */
  static Span spanOf(View view) {
    return ((CpuBuffer) view.buffer()).span.plus(view.offset());
  }

  /**
   * A view's elements as {@code prepare} lays them out in {@code size} floats. Tensors never
   * change, so a layout that is asked for repeatedly under one key is cached with the buffer.
   */
  static Span prepared(View view, Object key, int size, Scratch scratch, Consumer<Span> prepare) {
    CachedLayout layout = ((CpuBuffer) view.buffer()).layout(Map.entry(view.offset(), key));
    synchronized (layout) {
      if (layout.kept == null && layout.uses++ >= USES_BEFORE_CACHING) {
        Span kept = ArrayPool.take(size);
        prepare.accept(kept);
        layout.kept = kept;
      }
      if (layout.kept != null) {
        return layout.kept;
      }
    }
    Span temporary = scratch.floats(size);
    prepare.accept(temporary);
    return temporary;
  }

  private synchronized CachedLayout layout(Object key) {
    if (layouts == null) {
      layouts = new HashMap<>();
    }
    return layouts.computeIfAbsent(key, unused -> new CachedLayout());
  }

  @Override
  protected synchronized void recycle() {
    ArrayPool.give(span);
    if (layouts != null) {
      for (CachedLayout layout : layouts.values()) {
        if (layout.kept != null) {
          ArrayPool.give(layout.kept);
        }
      }
    }
  }
}
