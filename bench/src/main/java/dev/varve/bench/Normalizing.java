package dev.varve.bench;

import dev.varve.tensor.Norms;
import dev.varve.tensor.Tensor;
import java.util.List;
import org.openjdk.jmh.annotations.Param;

/** What group norm and weight standardization share: they are one kernel, at unlike shapes. */
public abstract class Normalizing extends Timed {
  // For each number: the mean 1, the variance 3, dividing, scaling and shifting 3.
  private static final int FORWARD_OPERATIONS = 7;
  // Standardizing again 2, the scale's and shift's gradients 3, two means 4, the result 4.
  private static final int BACKWARD_OPERATIONS = 13;

  @Param({"false", "true"})
  public boolean gradients;

  private int size;

  final Work normalize(Tensor x, int groups) {
    size = x.size();
    Tensor scale = Work.noise(x.device(), x.size(-1));
    Tensor shift = scale.negate();
    return Work.of(
        () -> Norms.group(x, groups, scale, shift, 1e-5f), gradients, List.of(x, scale, shift));
  }

  @Override
  final double otherOperations() {
    return (double) size * (FORWARD_OPERATIONS + (gradients ? BACKWARD_OPERATIONS : 0));
  }
}
