package dev.varve.autograd;

import dev.varve.tensor.Tensor;
import java.util.List;

/** An operation of your own, with its own gradient. Run it with {@link Autograd#apply}. */
public interface Operation {
  /**
   * Computes the output by any means, {@link Tensor#toArray} included; none of it is recorded.
   * Every tensor that needs a gradient must come through {@code inputs}.
   */
  Tensor forward(List<Tensor> inputs);

  /**
   * The gradient of each input, from that of the output. Write it in tensor operations, or in other
   * {@code Operation}s, if it will be differentiated again.
   */
  List<Tensor> backward(List<Tensor> inputs, Tensor output, Tensor outputGradient);
}
