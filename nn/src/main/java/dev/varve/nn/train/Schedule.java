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

  /** A linear warm-up, a plateau, and a linear decay to 0 over the last fraction of the run. */
  static Schedule trapezoid(int warmUp, double fallingShare) {
    return (step, steps) ->
        Math.min(Math.min(1, (step + 1.0) / warmUp), (steps - step) / (fallingShare * steps));
  }

  /** Cosine decay from 1 to 0, with a linear warm-up of {@code warmUp} steps. */
  static Schedule cosine(int warmUp) {
    return (step, steps) ->
        Math.min(1, (step + 1.0) / warmUp) * (1 + StrictMath.cos(Math.PI * step / steps)) / 2;
  }
}
