package dev.varve.nn.train;

/** How the learning rate changes over a run, as a factor of each rule's own rate. */
@FunctionalInterface
public interface Schedule {
  /** The factor at {@code step}, counted from 0, of {@code steps}. */
  double factor(int step, int steps);

  /** Always 1. */
  static Schedule constant() {
    return (step, steps) -> 1;
  }

  /** Rises for {@code warmUp} steps, holds, and falls to 0 over the last share of the run. */
  static Schedule trapezoid(int warmUp, double fallingShare) {
    return (step, steps) ->
        Math.min(Math.min(1, (step + 1.0) / warmUp), (steps - step) / (fallingShare * steps));
  }

  /** Rises for {@code warmUp} steps onto half a cosine wave from 1 to 0. */
  static Schedule cosine(int warmUp) {
    return (step, steps) ->
        Math.min(1, (step + 1.0) / warmUp) * (1 + StrictMath.cos(Math.PI * step / steps)) / 2;
  }
}
