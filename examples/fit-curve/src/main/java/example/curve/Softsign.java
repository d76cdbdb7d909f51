package example.curve;

import dev.varve.autograd.Operation;
import dev.varve.tensor.Tensor;
import java.util.List;

/** An activation that the engine lacks: x / (1 + |x|). */
final class Softsign implements Operation {
  @Override
  public Tensor forward(List<Tensor> inputs) {
    Tensor x = inputs.get(0);
    float[] values = x.toArray();
    for (int i = 0; i < values.length; i++) {
      values[i] /= 1 + Math.abs(values[i]);
    }
    return x.device().tensor(values, x.shape());
  }

  @Override
  public List<Tensor> backward(List<Tensor> inputs, Tensor output, Tensor outputGradient) {
    Tensor x = inputs.get(0);
    return List.of(outputGradient.divide(x.maximum(x.negate()).add(1).square()));
  }
}
