package dev.varve.nn.train;

/** Training stopped because the loss or its gradient became huge or not finite. */
public final class DivergenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DivergenceException(int step, float loss) {
    super("training diverged at step " + step + ", with a loss of " + loss);
  }
}
