package dev.varve.tensor.access;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.runtime.Accessors;
import dev.varve.tensor.runtime.Dispatch;
import dev.varve.tensor.runtime.TensorAccessor;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.util.Arrays;
import java.util.List;

/** Lets the engine's other modules see the view inside a tensor, which the public API hides. */
public final class TensorAccess {
  private static final TensorAccessor<Tensor> ACCESSOR =
      (TensorAccessor<Tensor>) Accessors.of(Tensor.class);

  private TensorAccess() {}

  /** The view inside a tensor. */
  public static View viewOf(Tensor tensor) {
    return ACCESSOR.unwrap().apply(tensor);
  }

  /** The views inside tensors. */
  public static View[] viewsOf(List<Tensor> tensors) {
    return tensors.stream().map(TensorAccess::viewOf).toArray(View[]::new);
  }

  /** A tensor around a view. */
  public static Tensor tensorOf(View view) {
    return ACCESSOR.wrap().apply(view);
  }

  /** Runs a kernel that has no public method, on contiguous forms of the inputs. */
  public static List<Tensor> run(Kernel kernel, List<Tensor> inputs, int[]... shapes) {
    View[] views = viewsOf(inputs.stream().map(Tensor::contiguous).toList());
    return Arrays.stream(Dispatch.run(kernel, views, shapes)).map(TensorAccess::tensorOf).toList();
  }
}
