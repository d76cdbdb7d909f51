package dev.varve.cuda;

import dev.varve.cuda.kernels.Launcher;
import dev.varve.cuda.kernels.PtxKernels;
import dev.varve.tensor.spi.Kernel;
import dev.varve.tensor.spi.View;

/** The smaller kernels that products and convolutions are put together with. */
record Steps(Launcher launcher, PtxKernels kernels) {
  void run(Kernel kernel, View output, View... inputs) {
    kernels.execute(kernel, inputs, new View[] {output});
  }

  void copy(View source, View target) {
    run(new Kernel.Copy(), target, source);
  }

  /** A contiguous copy in scratch memory. */
  View packed(View view) {
    View copy = launcher.scratch(view.shape());
    copy(view, copy);
    return copy;
  }
}
