package dev.varve.nn.train;

import dev.varve.tensor.Tensor;
import java.util.List;

/** Updates one weight from its gradient. A rule holds no state: an {@link Optimizer} does. */
public interface UpdateRule {
  /** How many state tensors, such as moments, each weight has. They start as zeros. */
  int memories();

  /**
   * The new weight and then its new state tensors, from {@code state}, which holds the old ones in
   * the same order.
   *
   * @param step the number of updates so far
   * @param rateFactor what the schedule multiplies the rule's rate by
   */
  List<Tensor> update(List<Tensor> state, Tensor gradient, int step, double rateFactor);
}
