package dev.varve.autograd;

import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.runtime.Context;
import dev.varve.tensor.runtime.Dispatch;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Ways to control what a {@link Tape} records. */
public final class Autograd {
  private Autograd() {}

  /** Runs {@code work} with this thread's tapes paused, so that its results are constants. */
  public static <T> T withoutGradients(Supplier<T> work) {
    return Context.current().unrecorded(work);
  }

  /** Whether an open tape will want a gradient through any of the tensors. */
  public static boolean isTracked(Tensor... tensors) {
    for (Tensor tensor : tensors) {
      if (Context.current().tracks(TensorAccess.viewOf(tensor))) {
        return true;
      }
    }
    return false;
  }

  /** Runs an operation of your own, and records it as one step. */
  public static Tensor apply(Operation operation, Tensor... inputs) {
    List<Tensor> operands = List.of(inputs);
    Tensor output =
        Scope.compute(() -> operation.forward(operands.stream().map(Tensor::detach).toList()));
    if (isTracked(output)) {
      throw new IllegalArgumentException(
          operation.getClass().getName()
              + ": forward used a watched tensor that is not among its inputs; pass it as one");
    }
    Tensor result = output.detach();
    Context.current()
        .record(
            new CustomOp(operation), TensorAccess.viewsOf(operands), TensorAccess.viewOf(result));
    return result;
  }

  /**
   * Gradient checkpointing: runs {@code function} without keeping its intermediate tensors, and
   * runs it again in the backward pass.
   */
  public static Tensor recompute(Function<List<Tensor>, Tensor> function, Tensor... inputs) {
    return apply(
        new Operation() {
          @Override
          public Tensor forward(List<Tensor> operands) {
            return function.apply(operands);
          }

          @Override
          public List<Tensor> backward(List<Tensor> operands, Tensor output, Tensor gradient) {
            return pullBack(function, operands, gradient);
          }
        },
        inputs);
  }

  /** The vector-Jacobian product of {@code function} with {@code cotangent}, on its own tape. */
  static List<Tensor> pullBack(
      Function<List<Tensor>, Tensor> function, List<Tensor> inputs, Tensor cotangent) {
    // One tensor may be given twice, and each use must get only its own share.
    List<Tensor> distinct = inputs.stream().map(Autograd::identity).toList();
    try (Tape tape = Tape.watch(distinct)) {
      return tape.gradients(function.apply(distinct), cotangent);
    }
  }

  private static Tensor identity(Tensor tensor) {
    View view = TensorAccess.viewOf(tensor);
    return TensorAccess.tensorOf(Dispatch.derived(new Op.Reshape(), view, view.alias()));
  }
}
