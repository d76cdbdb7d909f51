package dev.varve.tensor.cpu;

import dev.varve.tensor.cpu.kernels.Span;
import dev.varve.tensor.spi.ConvGeometry;
import dev.varve.tensor.spi.View;
import org.jspecify.annotations.Nullable;

/** One way to compute a convolution and its two gradients. */
interface ConvAlgorithm {
  void forward(
      ConvGeometry geometry,
      Span x,
      View weight,
      @Nullable Span bias,
      @Nullable Span residual,
      Span y);

  void inputGradient(ConvGeometry geometry, Span gradient, View weight, Span result);

  void weightGradient(ConvGeometry geometry, Span x, Span gradient, Span result);
}
