package dev.varve.autograd;

import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.runtime.Context;
import dev.varve.tensor.runtime.Recorder;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Records what this thread computes from some tensors, and then differentiates it. Outside a tape
 * nothing is recorded.
 *
 * <pre>{@code
 * try (Tape tape = Tape.watch(w, b)) {
 *   Tensor loss = x.matmul(w).add(b).square().mean();
 *   List<Tensor> gradients = tape.gradients(loss);
 * }
 * }</pre>
 *
 * <p>For a gradient of a gradient, nest tapes: the outer one records the inner one's backward pass
 * like any other computation.
 */
public final class Tape implements AutoCloseable {
  private final List<Tensor> sources;
  private final Set<View> tracked = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<TapeEntry> entries = new ArrayDeque<>();
  private final IdentityHashMap<View, Tensor> gradients = new IdentityHashMap<>();
  private final Recorder recorder = new TapeRecorder();

  private Tape(List<Tensor> sources) {
    this.sources = List.copyOf(sources);
    Collections.addAll(tracked, TensorAccess.viewsOf(sources));
    Context.current().addRecorder(recorder);
  }

  /** Starts recording what is computed from {@code sources}. */
  public static Tape watch(Tensor... sources) {
    return new Tape(List.of(sources));
  }

  /** Starts recording what is computed from {@code sources}. */
  public static Tape watch(List<Tensor> sources) {
    return new Tape(sources);
  }

  /** The gradients of a single number; see {@link #gradients(Tensor, Tensor)}. */
  public List<Tensor> gradients(Tensor loss) {
    if (loss.size() != 1) {
      throw new IllegalArgumentException(
          "gradients: the loss has the shape "
              + Arrays.toString(loss.shape())
              + "; reduce it to one number, or give a cotangent");
    }
    return gradients(loss, loss.device().full(1, loss.shape()));
  }

  /**
   * The gradient of {@code Σ output * cotangent} for each source, in their order: zeros for a
   * source that the output does not depend on. This ends the tape, and frees its memory as it goes.
   */
  public List<Tensor> gradients(Tensor output, Tensor cotangent) {
    if (!Arrays.equals(output.shape(), cotangent.shape())) {
      throw new IllegalArgumentException(
          "gradients: the output's shape %s and the cotangent's %s differ"
              .formatted(Arrays.toString(output.shape()), Arrays.toString(cotangent.shape())));
    }
    if (!Context.current().removeRecorder(recorder)) {
      throw new IllegalStateException(
          "the tape has ended, is paused, or belongs to another thread; watch the sources again");
    }
    try (Scope scope = Scope.open()) {
      if (entries.isEmpty() && !tracked.contains(TensorAccess.viewOf(output))) {
        throw new IllegalStateException(
            "the tape recorded nothing; compute the output from the sources after watching them");
      }
      accumulate(TensorAccess.viewOf(output), cotangent);
      while (!entries.isEmpty()) {
        Scope.run(() -> backward(entries.getLast()));
        entries.removeLast().release();
      }
      return sources.stream().map(source -> scope.keep(gradientOf(source))).toList();
    } finally {
      close();
    }
  }

  /** Stops recording, and lets go of what was recorded. */
  @Override
  public void close() {
    Context.current().removeRecorder(recorder);
    entries.forEach(TapeEntry::release);
    entries.clear();
    gradients.values().forEach(Tape::release);
    gradients.clear();
    tracked.clear();
  }

  private Tensor gradientOf(Tensor source) {
    Tensor gradient = gradients.get(TensorAccess.viewOf(source));
    return gradient == null ? source.device().full(0, source.shape()) : gradient;
  }

  private void backward(TapeEntry entry) {
    Tensor gradient = gradients.get(entry.outputs()[0]);
    if (gradient == null) {
      if (Arrays.stream(entry.outputs()).anyMatch(gradients::containsKey)) {
        throw Rules.missing(entry.op());
      }
      return;
    }
    List<Supplier<Tensor>> forInputs = Rules.of(entry, gradient);
    for (int i = 0; i < forInputs.size(); i++) {
      if (tracked.contains(entry.inputs()[i])) {
        accumulate(entry.inputs()[i], forInputs.get(i).get());
      }
    }
    gradients.remove(entry.outputs()[0]);
    release(gradient);
  }

  private void accumulate(View view, Tensor contribution) {
    Tensor before = gradients.get(view);
    Tensor sum = before == null ? contribution : before.add(contribution);
    TensorAccess.viewOf(sum).buffer().retain();
    gradients.put(view, sum);
    if (before != null) {
      release(before);
    }
  }

  private static void release(Tensor tensor) {
    TensorAccess.viewOf(tensor).buffer().release();
  }

  private final class TapeRecorder implements Recorder {
    @Override
    public boolean tracks(View view) {
      return tracked.contains(view);
    }

    @Override
    public void record(Op op, View[] inputs, View[] outputs) {
      for (View input : inputs) {
        if (tracked.contains(input)) {
          entries.addLast(TapeEntry.retaining(op, inputs, outputs));
          Collections.addAll(tracked, outputs);
          return;
        }
      }
    }
  }
}
