package dev.varve.tensor.access;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.runtime.Dispatch;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;

/**
 * Lets the engine's other modules see the view inside a tensor. Reflection within this module keeps
 * views out of {@link Tensor}'s public API, which must never change.
 */
public final class TensorAccess {
  private static final VarHandle VIEW;
  private static final Constructor<Tensor> WRAP;

  static {
    try {
      VIEW =
          MethodHandles.privateLookupIn(Tensor.class, MethodHandles.lookup())
              .findVarHandle(Tensor.class, "view", View.class);
      WRAP = Tensor.class.getDeclaredConstructor(View.class);
      WRAP.setAccessible(true);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Tensor does not fit its bridge", e);
    }
  }

  private TensorAccess() {}

  /** The view inside a tensor. */
  public static View viewOf(Tensor tensor) {
    return (View) VIEW.get(tensor);
  }

  /** The views inside tensors. */
  public static View[] viewsOf(List<Tensor> tensors) {
    return tensors.stream().map(TensorAccess::viewOf).toArray(View[]::new);
  }

  /** A tensor around a view. */
  public static Tensor tensorOf(View view) {
    try {
      return WRAP.newInstance(view);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Tensor does not fit its bridge", e);
    }
  }

  /** Runs a kernel that has no public method, on contiguous forms of the inputs. */
  public static List<Tensor> run(Kernel kernel, List<Tensor> inputs, int[]... shapes) {
    View[] views = viewsOf(inputs.stream().map(Tensor::contiguous).toList());
    return Arrays.stream(Dispatch.run(kernel, views, shapes)).map(TensorAccess::tensorOf).toList();
  }
}
