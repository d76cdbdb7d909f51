package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import java.util.Arrays;

/**
 * The defaults of one scale, as measured for a kind of image. {@link ScaleSettings} explains each.
 *
 * @param patch the extents of a patch in blocks, slowest axis first
 * @param trainingSteps those of a model whose coarsest scale this is
 */
record ScaleDefaults(
    int[] patch,
    int batch,
    String widths,
    String depths,
    double noise,
    double noiseSpread,
    double start,
    int denoisingSteps,
    double eta,
    double guidance,
    int trainingSteps) {

  // Model files rely on this.
  private static final double FINER_START = 2;
  private static final int CELLS_IN_SMALL_BLOCK = 4;

  private static final ScaleDefaults ONLY_2D =
      new ScaleDefaults(new int[] {64, 64}, 8, "32,64,64,64", "1", 3, 1.2, 10, 10, 1, 0, 3500);
  private static final ScaleDefaults ONLY_3D =
      new ScaleDefaults(new int[] {16, 32, 32}, 4, "32,64,96", "1", 3, 1.2, 10, 16, 1, 0, 5000);
  private static final ScaleDefaults THIN_3D =
      new ScaleDefaults(new int[] {8, 32, 32}, 4, "48,64,64", "1", 2, 1.1, 10, 24, 1, 0, 8000);
  // Many steps with much fresh noise heal dead ends in a map, but in 3D they merge thin channels
  // into thick ones.
  private static final ScaleDefaults COARSE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "48,64", "2,1", 2.2, 1, 10, 48, 10, 0, 3500);
  // Small blocks mean small bodies, which less noise hides; steps above that level do nothing.
  private static final ScaleDefaults SMALL_COARSE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "48,64", "2,1", 2.2, 1, 2.5, 24, 8, 0, 3500);
  private static final ScaleDefaults COARSE_3D =
      new ScaleDefaults(new int[] {12, 24, 24}, 4, "32,48,64", "1", 4, 1.1, 10, 32, 1, 0.6, 6000);
  private static final ScaleDefaults FINE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "32,48", "1", 1, 0.7, FINER_START, 6, 1, 0, 0);
  private static final ScaleDefaults SMALL_FINE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "32,48", "1", 1, 0.7, FINER_START, 4, 1, 0, 0);
  private static final ScaleDefaults FINE_3D =
      new ScaleDefaults(new int[] {8, 24, 24}, 4, "32,48", "1", 1, 0.7, FINER_START, 3, 1, 0, 0);

  /** For the coarsest scale, by its block. A stem that keeps every layer is that of thin bodies. */
  static ScaleDefaults coarsest(Axes axes, int[] block, int[] stem) {
    int cells = Axes.cells(block);
    if (axes.rank() < 3) {
      return cells == 1 ? ONLY_2D : cells <= CELLS_IN_SMALL_BLOCK ? SMALL_COARSE_2D : COARSE_2D;
    }
    return cells > 1 ? COARSE_3D : stem[0] == 1 ? THIN_3D : ONLY_3D;
  }

  /** For every other scale, by the coarsest one's block. */
  static ScaleDefaults finer(Axes axes, int[] block) {
    if (axes.rank() < 3) {
      return Axes.cells(block) <= CELLS_IN_SMALL_BLOCK ? SMALL_FINE_2D : FINE_2D;
    }
    return FINE_3D;
  }

  /** The patch for images with these axes. */
  int[] patch(Axes axes) {
    return Arrays.copyOf(patch, axes.rank());
  }
}
