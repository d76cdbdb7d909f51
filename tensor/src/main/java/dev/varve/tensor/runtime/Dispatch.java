package dev.varve.tensor.runtime;

import dev.varve.tensor.spi.Backend;
import dev.varve.tensor.spi.Buffer;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.Op;
import dev.varve.tensor.spi.View;
import java.lang.ref.Reference;

/** The one path from an operation to a back end: allocate, execute, record. */
public final class Dispatch {
  private Dispatch() {}

  /** A contiguous view with any content, owned by the current scope. */
  public static View allocate(Backend backend, int... shape) {
    Buffer buffer = backend.allocate(View.sizeOf(shape));
    Context.current().own(buffer);
    return View.of(buffer, shape);
  }

  /** Runs a kernel on its inputs' device, with one output of each shape, and records it. */
  public static View[] run(Kernel kernel, View[] inputs, int[]... shapes) {
    View[] outputs = new View[shapes.length];
    for (int i = 0; i < shapes.length; i++) {
      outputs[i] = allocate(inputs[0].buffer().backend(), shapes[i]);
    }
    execute(kernel, inputs, outputs);
    Context.current().record(kernel, inputs, outputs);
    return outputs;
  }

  /** Runs a kernel into given outputs without recording it. */
  public static void execute(Kernel kernel, View[] inputs, View... outputs) {
    Backend backend = outputs[0].buffer().backend();
    for (View input : inputs) {
      input.buffer().checkOpen();
      if (!input.buffer().backend().equals(backend)) {
        throw new IllegalArgumentException(
            "%s: %s is on %s but the first operand is on %s; move one with to(device)"
                .formatted(
                    Profile.nameOf(kernel),
                    input,
                    input.buffer().backend().name(),
                    backend.name()));
      }
    }
    Profile profile = Profile.active();
    try {
      if (profile == null) {
        backend.execute(kernel, inputs, outputs);
      } else {
        profile.time(backend, kernel, inputs, outputs);
      }
    } finally {
      // A device may free memory from a Cleaner, which must not run while the kernel is launched.
      Reference.reachabilityFence(inputs);
    }
  }

  /** Records that {@code output} was made from {@code input} without a kernel of its own. */
  public static View derived(Op op, View input, View output) {
    input.buffer().checkOpen();
    Context.current().record(op, new View[] {input}, output);
    return output;
  }
}
