package dev.varve.nn.unet;

import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Runs a local network one stage at a time, on grids of some type G: whole tensors, or grids too
 * large for that, which go through each stage in tiles.
 */
public interface Stages<G> {
  /** Whole tensors, with each stage's result put through a function. */
  static Stages<Tensor> whole(UnaryOperator<Tensor> atStage) {
    return new Stages<>() {
      @Override
      public Tensor run(
          int convolutions, Function<List<Tensor>, Tensor> stage, List<Tensor> inputs) {
        return atStage.apply(Scope.compute(() -> stage.apply(inputs)));
      }

      @Override
      public void discard(Tensor grid) {}
    };
  }

  /**
   * Applies {@code stage}, which holds at most so many three-tap convolutions in a row. Its result,
   * and inputs after the first, cover the same region as the first input, in as many or half as
   * many cells along each axis.
   */
  G run(int convolutions, Function<List<Tensor>, Tensor> stage, List<G> inputs);

  /** Says that a result of {@link #run} is no longer needed. */
  void discard(G grid);
}
