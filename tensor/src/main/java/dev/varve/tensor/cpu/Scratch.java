package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import java.util.ArrayList;
import java.util.List;

/** Working memory that a kernel borrows from the pool until it closes this. */
final class Scratch implements AutoCloseable {
  private final List<Span> borrowed = new ArrayList<>(4);

  /** Floats with any content. */
  Span floats(int size) {
    Span span = ArrayPool.take(size);
    borrowed.add(span);
    return span;
  }

  Span filled(float value, int size) {
    Span span = floats(size);
    span.fill(value, size);
    return span;
  }

  /** The first {@code period} floats of {@code pattern}, over and over. */
  Span repeated(Span pattern, int period, int size) {
    Span span = floats(size);
    pattern.copyTo(span, period);
    span.repeat(period, size);
    return span;
  }

  @Override
  public void close() {
    for (Span span : borrowed) {
      ArrayPool.give(span);
    }
  }
}
