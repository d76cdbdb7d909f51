package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One thread's open scopes and active recorders. */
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

  /** Passes every operation from now on to {@code recorder}. */
  public void addRecorder(Recorder recorder) {
    recorders.add(recorder);
  }

  /** Removes {@code recorder}, and returns whether it was active on this thread. */
  public boolean removeRecorder(Recorder recorder) {
    return recorders.remove(recorder);
  }

  /** Whether any recorder is active. */
  public boolean isRecording() {
    return !recorders.isEmpty();
  }

  /** Whether any recorder tracks {@code view}. */
  public boolean tracks(View view) {
    for (Recorder recorder : recorders) {
      if (recorder.tracks(view)) {
        return true;
      }
    }
    return false;
  }

  /** Runs {@code work} with the present recorders paused. */
  public <T> T unrecorded(Supplier<T> work) {
    List<Recorder> paused = recorders;
    recorders = new ArrayList<>();
    try {
      return work.get();
    } finally {
      recorders = paused;
    }
  }

  /** Passes an operation to the recorders. */
  public void record(Op op, View[] inputs, View... outputs) {
    for (Recorder recorder : recorders) {
      recorder.record(op, inputs, outputs);
    }
  }
}
