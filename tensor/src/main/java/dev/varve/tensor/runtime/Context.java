package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One thread's open scopes and listening recorders. */
public final class Context {
  private static final ThreadLocal<Context> CURRENT = ThreadLocal.withInitial(Context::new);

  private final List<List<Buffer>> scopes = new ArrayList<>();
  private List<Recorder> recorders = new ArrayList<>();

  private Context() {}

  /** The calling thread's context. */
  public static Context current() {
    return CURRENT.get();
  }

  /** Opens a scope, and returns the list of references that it will own. */
  public List<Buffer> openScope() {
    List<Buffer> scope = new ArrayList<>();
    scopes.add(scope);
    return scope;
  }

  /** Drops the references of a scope, and of any that were left open inside it. */
  public void closeScope(List<Buffer> scope) {
    int depth = depthOf(scope);
    while (scopes.size() > depth) {
      scopes.remove(scopes.size() - 1).forEach(Buffer::release);
    }
  }

  /** Gives a reference to the innermost scope; with none open, the reference lasts for ever. */
  public void own(Buffer buffer) {
    ownAt(scopes.size() - 1, buffer);
  }

  /** Gives a reference to the scope around {@code scope}. */
  public void ownOutside(List<Buffer> scope, Buffer buffer) {
    ownAt(depthOf(scope) - 1, buffer);
  }

  private void ownAt(int depth, Buffer buffer) {
    if (depth >= 0) {
      scopes.get(depth).add(buffer);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Two empty scopes are equal, yet not the same.
  private int depthOf(List<Buffer> scope) {
    for (int depth = scopes.size() - 1; depth >= 0; depth--) {
      if (scopes.get(depth) == scope) {
        return depth;
      }
    }
    throw new IllegalStateException("the scope is closed, or belongs to another thread");
  }

  /** Starts telling {@code recorder} of every operation. */
  public void listen(Recorder recorder) {
    recorders.add(recorder);
  }

  /** Stops telling {@code recorder}, and returns whether it was listening on this thread. */
  public boolean stopListening(Recorder recorder) {
    return recorders.remove(recorder);
  }

  /** Whether any recorder listens. */
  public boolean isRecording() {
    return !recorders.isEmpty();
  }

  /** Whether any recorder cares about {@code view}. */
  public boolean tracks(View view) {
    for (Recorder recorder : recorders) {
      if (recorder.tracks(view)) {
        return true;
      }
    }
    return false;
  }

  /** Runs {@code work} unheard by the present recorders. */
  public <T> T unrecorded(Supplier<T> work) {
    List<Recorder> paused = recorders;
    recorders = new ArrayList<>();
    try {
      return work.get();
    } finally {
      recorders = paused;
    }
  }

  /** Tells the recorders of an operation. */
  public void record(Op op, View[] inputs, View... outputs) {
    for (Recorder recorder : recorders) {
      recorder.record(op, inputs, outputs);
    }
  }
}
