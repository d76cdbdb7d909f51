package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.View;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A pooled array, with the forms of it that kernels have prepared. */
final class CpuBuffer extends Buffer {
  // A training step uses each weight once or twice, and is better off preparing it in scratch that
  // stays in the cache. A sampler uses it thousands of times.
  private static final int USES_BEFORE_KEEPING = 2;

  private static final class Form {
    int uses;
    @Nullable Span kept;
  }

  private final Span span;
  private @Nullable Map<Object, Form> forms;

  CpuBuffer(Backend backend, int size) {
    super(backend);
    span = Pool.take(size);
  }

  /** The first element of a view of such a buffer. */
  static Span spanOf(View view) {
    return ((CpuBuffer) view.buffer()).span.plus(view.offset());
  }

  /**
   * A view's elements as {@code prepare} lays them out in {@code size} floats. Tensors never
   * change, so a form that is asked for again and again under one key is kept with the buffer.
   */
  static Span prepared(View view, Object key, int size, Scratch scratch, Consumer<Span> prepare) {
    Form form = ((CpuBuffer) view.buffer()).form(Map.entry(view.offset(), key));
    synchronized (form) {
      if (form.kept == null && form.uses++ >= USES_BEFORE_KEEPING) {
        Span kept = Pool.take(size);
        prepare.accept(kept);
        form.kept = kept;
      }
      if (form.kept != null) {
        return form.kept;
      }
    }
    Span temporary = scratch.floats(size);
    prepare.accept(temporary);
    return temporary;
  }

  private synchronized Form form(Object key) {
    if (forms == null) {
      forms = new HashMap<>();
    }
    return forms.computeIfAbsent(key, unused -> new Form());
  }

  @Override
  protected synchronized void recycle() {
    Pool.give(span);
    if (forms != null) {
      for (Form form : forms.values()) {
        if (form.kept != null) {
          Pool.give(form.kept);
        }
      }
    }
  }
}
