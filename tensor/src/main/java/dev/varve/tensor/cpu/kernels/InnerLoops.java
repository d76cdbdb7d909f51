package dev.varve.tensor.cpu.kernels;

/**
 * The innermost loops of the CPU back end, in one of two forms. Each vector class extends its
 * scalar base class, which is its reference, its fallback, and the code for what is left after the
 * last whole vector. Everything above these loops is shared.
 */
public record InnerLoops(
    String description,
    ElementwiseLoops elementwise,
    RowLoops rows,
    MicroKernel microKernel,
    WinogradTransforms transforms) {
  /** Ordinary Java loops. */
  public static InnerLoops plain() {
    return new InnerLoops(
        "plain loops",
        new ElementwiseLoops(),
        new RowLoops(),
        new MicroKernel(),
        new WinogradTransforms());
  }

  /** Vector kernels; or plain ones, with one warning that says why. */
  public static InnerLoops fastest() {
    String whyNoVectors = Hardware.whyNoVectors();
    if (whyNoVectors == null) {
      return Vectors.kernels();
    }
    System.getLogger("dev.varve.tensor")
        .log(
            System.Logger.Level.WARNING,
            "computing with plain loops, many times slower: " + whyNoVectors);
    return plain();
  }

  // A class of its own, so that a JVM without the Vector API never loads what mentions it.
  private static final class Vectors {
    static InnerLoops kernels() {
      return new InnerLoops(
          32 * Species.LANES + "-bit vectors",
          new VectorElementwiseLoops(),
          new VectorRowLoops(),
          new VectorMicroKernel(),
          new VectorWinogradTransforms());
    }
  }
}
