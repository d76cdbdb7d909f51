package dev.varve.tensor;

import dev.varve.tensor.runtime.Dispatch;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.util.Arrays;

/** The operations of {@link Tensor} that compute: their shape rules, and the kernels they run. */
final class Arithmetic {
  private Arithmetic() {}

  static Tensor run(Kernel kernel, int[] shape, Tensor... inputs) {
    View[] views = new View[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      views[i] = inputs[i].view;
    }
    return new Tensor(Dispatch.run(kernel, views, shape)[0]);
  }

  static Tensor elementwise(String operation, Kernel kernel, Tensor... inputs) {
    int[] shape = inputs[0].shape();
    for (int i = 1; i < inputs.length; i++) {
      shape = Shapes.broadcast(operation, shape, inputs[i].shape(), 0);
    }
    Tensor[] broadcast = new Tensor[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      broadcast[i] = Movement.broadcast(operation, inputs[i], shape);
    }
    return run(kernel, shape, broadcast);
  }

  static Tensor combine(float[] weights, Tensor[] terms) {
    if (terms.length == 0 || weights.length != terms.length) {
      throw new IllegalArgumentException(
          "combine: " + weights.length + " weights do not fit " + terms.length + " tensors");
    }
    return elementwise("combine", new Kernel.Combine(weights.clone(), 0), terms);
  }

  /** Reduces each run of neighbouring axes in one pass, and leaves them with extent 1. */
  static Tensor reduce(String operation, Kernel.Reduce kind, Tensor x, int[] axes) {
    int[] shape = x.shape();
    boolean[] reduced = new boolean[shape.length];
    for (int axis : axes) {
      reduced[Shapes.axis(operation, shape, axis)] = true;
    }
    Tensor result = x;
    for (int from = 0; from < shape.length; from++) {
      int to = from;
      while (to < shape.length && reduced[to]) {
        to++;
      }
      int length = Shapes.product(shape, from, to);
      if (length > 1 || (to > from && kind == Kernel.Reduce.ARGMAX)) {
        int outer = Shapes.product(shape, 0, from);
        int inner = Shapes.product(shape, to, shape.length);
        Tensor rows = result.reshape(outer, length, inner).contiguous();
        result = run(kind, new int[] {outer, 1, inner}, rows);
        Arrays.fill(shape, from, to, 1);
      }
      from = to;
    }
    return result.reshape(shape);
  }

  static Tensor softmax(String operation, Tensor x, int axis, boolean log) {
    Tensor last = x.transpose(Shapes.axis(operation, x.shape(), axis), -1).contiguous();
    return run(new Kernel.Softmax(log), last.shape(), last).transpose(axis, -1);
  }

  static Tensor matmul(Tensor a, Tensor b) {
    if (a.rank() < 2 || b.rank() < 2 || a.size(-1) != b.size(-2)) {
      throw Shapes.mismatch(
          "matmul", a.shape(), b.shape(), "they must be [..., m, k] and [..., k, n]");
    }
    if (a.rank() > 2 && b.rank() == 2 && a.view.isContiguous()) {
      // One tall product: faster, and b's gradient needs no sum over the batch.
      return matmul(a.reshape(-1, a.size(-1)), b)
          .reshape(Shapes.with(a.shape(), a.rank() - 1, b.size(1)));
    }
    int[] batch = Shapes.broadcast("matmul", a.shape(), b.shape(), 2);
    return run(
        new Kernel.MatMul(),
        Shapes.append(batch, a.size(-2), b.size(-1)),
        a.broadcast(Shapes.append(batch, a.size(-2), a.size(-1))),
        b.broadcast(Shapes.append(batch, b.size(-2), b.size(-1))));
  }
}
