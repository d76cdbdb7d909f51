package dev.varve.tensor.cpu.kernels;

/**
 * The innermost loops of the CPU back end, in one of two forms. Each vector class extends its plain
 * twin, which is its reference, its fallback, and the code for what is left after the last whole
 * vector. Everything above these loops is shared.
 */
public record Kernels(
    String description, Maps maps, Rows rows, Tiles tiles, Transforms transforms) {
  /** Ordinary Java loops. */
  public static Kernels plain() {
    return new Kernels("plain loops", new Maps(), new Rows(), new Tiles(), new Transforms());
  }

  /** Vector kernels; or plain ones, with one warning that says why. */
  public static Kernels fastest() {
    String obstacle = Hardware.obstacle();
    if (obstacle == null) {
      return Vectors.kernels();
    }
    System.getLogger("dev.varve.tensor")
        .log(
            System.Logger.Level.WARNING,
            "computing with plain loops, many times slower: " + obstacle);
    return plain();
  }

  // A class of its own, so that a JVM without the Vector API never loads what mentions it.
  private static final class Vectors {
    static Kernels kernels() {
      return new Kernels(
          32 * Species.LANES + "-bit vectors",
          new VectorMaps(),
          new VectorRows(),
          new VectorTiles(),
          new VectorTransforms());
    }
  }
}
