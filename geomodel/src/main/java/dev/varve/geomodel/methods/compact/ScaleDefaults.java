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
    int denoisingSteps,
    double eta,
    double guidance,
    int trainingSteps) {

  private static final ScaleDefaults ONLY_2D =
      new ScaleDefaults(new int[] {64, 64}, 8, "32,64,64,64", "1", 3, 1.2, 10, 1, 0, 3500);
  private static final ScaleDefaults ONLY_3D =
      new ScaleDefaults(new int[] {16, 32, 32}, 4, "32,64,96", "1", 3, 1.2, 16, 1, 0, 5000);
  private static final ScaleDefaults THIN_3D =
      new ScaleDefaults(new int[] {8, 32, 32}, 4, "48,64,64", "1", 2, 1.1, 24, 1, 0, 8000);
  // Many steps with much fresh noise heal dead ends in a map, but in 3D they merge thin channels
  // into thick ones.
  private static final ScaleDefaults COARSE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "48,64", "2,1", 2.2, 1, 48, 10, 0, 3500);
  private static final ScaleDefaults COARSE_3D =
      new ScaleDefaults(new int[] {12, 24, 24}, 4, "32,48,64", "1", 4, 1.1, 32, 1, 0.6, 6000);
  private static final ScaleDefaults FINE_2D =
      new ScaleDefaults(new int[] {32, 32}, 8, "32,48", "1", 1, 0.7, 6, 1, 0, 0);
  private static final ScaleDefaults FINE_3D =
      new ScaleDefaults(new int[] {8, 24, 24}, 4, "32,48", "1", 1, 0.7, 3, 1, 0, 0);

  /** For the coarsest of so many scales. A stem that keeps every layer is that of thin bodies. */
  static ScaleDefaults coarsest(Axes axes, int scales, int[] stem) {
    if (axes.rank() < 3) {
      return scales > 1 ? COARSE_2D : ONLY_2D;
    }
    return scales > 1 ? COARSE_3D : stem[0] == 1 ? THIN_3D : ONLY_3D;
  }

  /** For every other scale. */
  static ScaleDefaults finer(Axes axes) {
    return axes.rank() < 3 ? FINE_2D : FINE_3D;
  }

  /** The patch for images with these axes. */
  int[] patch(Axes axes) {
    return Arrays.copyOf(patch, axes.rank());
  }
}
