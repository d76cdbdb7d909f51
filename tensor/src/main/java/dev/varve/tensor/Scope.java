package dev.varve.tensor;

import dev.varve.tensor.runtime.Context;
import dev.varve.tensor.spi.Buffer;
import java.util.List;
import java.util.function.Supplier;

/**
 * Returns the memory of the tensors that this thread makes while it is open to a pool, for the next
 * step to use. Scopes are for speed alone: outside one, the garbage collector frees tensors. Using
 * a tensor whose memory went back throws {@link IllegalStateException}.
 *
 * <pre>{@code
 * try (Scope scope = Scope.open()) {
 *   return scope.keep(x.matmul(w).silu().sum());
 * }
 * }</pre>
 */
public final class Scope implements AutoCloseable {
  private final List<Buffer> references = Context.current().openScope();
  private boolean closed;

  private Scope() {}

  /** Opens a scope inside the thread's present one. */
  public static Scope open() {
    return new Scope();
  }

  /** Runs {@code work} in a scope of its own, and keeps only its result. */
  public static Tensor compute(Supplier<Tensor> work) {
    try (Scope scope = open()) {
      return scope.keep(work.get());
    }
  }

  /** Runs {@code work} in a scope of its own, and keeps nothing. */
  public static void run(Runnable work) {
    Scope scope = open();
    try (scope) {
      work.run();
    }
  }

  /** Lets {@code tensor} live as long as the scope around this one, and returns it. */
  public Tensor keep(Tensor tensor) {
    tensor.view.buffer().retain();
    Context.current().ownOutside(references, tensor.view.buffer());
    return tensor;
  }

  @Override
  public void close() {
    if (!closed) {
      Context.current().closeScope(references);
      closed = true;
    }
  }
}
