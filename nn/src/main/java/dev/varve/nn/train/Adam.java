package dev.varve.nn.train;

import dev.varve.tensor.Tensor;
import dev.varve.tensor.access.TensorAccess;
import dev.varve.tensor.spi.Kernel;
import java.util.List;

/** Adam (Kingma and Ba, 2015); with a weight decay, AdamW (Loshchilov and Hutter, 2019). */
public record Adam(double rate, double beta1, double beta2, double epsilon, double weightDecay)
    implements UpdateRule {
  /** The usual settings: betas of 0.9 and 0.999, an epsilon of 1e-8, and no decay. */
  public static Adam of(double rate) {
    return new Adam(rate, 0.9, 0.999, 1e-8, 0);
  }

  /** This rule with other decay rates of its two moments. */
  public Adam withBetas(double first, double second) {
    return new Adam(rate, first, second, epsilon, weightDecay);
  }

  /** AdamW: each step also shrinks the weight by the fraction {@code rate * decay}. */
  public Adam withWeightDecay(double decay) {
    return new Adam(rate, beta1, beta2, epsilon, decay);
  }

  @Override
  public int memories() {
    return 2;
  }

  @Override
  public List<Tensor> update(List<Tensor> state, Tensor gradient, int step, double rateFactor) {
    double meanBias = 1 - StrictMath.pow(beta1, step + 1.0);
    double deviationBias = Math.sqrt(1 - StrictMath.pow(beta2, step + 1.0));
    Kernel kernel =
        new Kernel.Adam(
            (float) (rate * rateFactor * deviationBias / meanBias),
            (float) beta1,
            (float) beta2,
            (float) (epsilon * deviationBias),
            (float) (1 - rate * rateFactor * weightDecay));
    int[] shape = gradient.shape();
    return TensorAccess.run(
        kernel, List.of(state.get(0), gradient, state.get(1), state.get(2)), shape, shape, shape);
  }
}
