package dev.varve.geomodel.methods.compact;

import dev.varve.diffusion.models.LogNormalNoise;
import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.methods.common.Pyramid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The settings of a compact model's scales, and the scales that they describe. */
final class ScaleSettings {
  static final String BLOCKS = "blocks";
  static final String NO_BLOCKS = "none";

  static final List<Setting> ALL =
      List.of(
          new Setting(
              BLOCKS,
              "NXxNY[xNZ],..",
              "The block of cells at each coarse scale, coarsest first, in powers of 2; or none. The images decide the defaults from here to `warp`."),
          new Setting("batch", "N", "Patches in each step, at the coarsest scale."),
          new Setting(
              "widths",
              "A,B,..",
              "Channels at each level of the coarsest scale's network, finest first."),
          new Setting(
              "depths",
              "A,B,..",
              "Pairs of residual blocks at each of those levels; 1 where the list ends."),
          new Setting(
              "fine-patch", "NXxNY[xNZ]", "The patch of the other scales, in their blocks."),
          new Setting("fine-batch", "N", "The batch of the other scales."),
          new Setting("fine-widths", "A,B,..", "The widths of the other scales."),
          new Setting(
              "stem",
              "NXxNY[xNZ],..",
              "For each scale: 2 along the axes that the network's first layer halves, else 1."),
          new Setting("noise", "S,..", "For each scale: the median noise level of training."),
          new Setting(
              "noise-spread", "D,..", "For each scale: the deviation of that level's logarithm."),
          new Setting("denoising-steps", "N,..", "For each scale: the steps that simulate takes."),
          new Setting("denoising-eta", "E,..", "For each scale: the `eta` that simulate takes."),
          new Setting(
              "guidance",
              "W",
              "How much the coarsest scale stresses what only its deepest level sees, 0 to 3."),
          new Setting(
              "warp",
              "STRAIN",
              "Deform the coarsest scale's patches at random, 0 to 0.5, so that a small image is not copied."));

  // Model files rely on these.
  private static final int MOST_SCALES = 4;
  private static final int LARGEST_BLOCK = 256;
  private static final double LOWEST_SIGMA = 0.35;
  private static final double COARSEST_START_IN_MEDIANS = 10;
  private static final double FINER_START_IN_MEDIANS = 2;

  private ScaleSettings() {}

  /** Whether a model is of format 1, which had one scale and none of these choices. */
  static boolean isFormat1(Settings settings) {
    return !settings.has(BLOCKS);
  }

  /** The scales, coarsest first. */
  static List<Scale> scales(ModelConfig config) {
    Settings settings = config.settings();
    if (isFormat1(settings)) {
      return List.of(ofFormat1(config));
    }
    Axes axes = config.axes();
    List<int[]> blocks = blocks(settings, axes);
    int count = blocks.size();
    List<Scale> scales = new ArrayList<>();
    double lowest = LOWEST_SIGMA;
    for (int i = count - 1; i >= 0; i--) {
      int[] block = blocks.get(i);
      int[] inCoarser = Boxes.divided(blocks.get(Math.max(0, i - 1)), block);
      String prefix = i == 0 ? "" : "fine-";
      int[] widths = widths(settings, prefix);
      int[] patch = Boxes.divided(config.patch(), block);
      if (!Arrays.equals(Boxes.times(patch, block), config.patch())) {
        throw new IllegalArgumentException("the patch is not made of whole blocks");
      }
      if (i > 0) {
        patch =
            Pyramid.fit(
                Boxes.least(
                    patch, Boxes.padded(settings.extents("fine-patch", axes, 1024), inCoarser)),
                widths.length);
      }
      int[] stem = settings.item("stem", i, count).extents("stem", axes, 2);
      double median = settings.item("noise", i, count).number("noise", 0.2, 100);
      double highest =
          Math.max(
              2 * lowest, median * (i == 0 ? COARSEST_START_IN_MEDIANS : FINER_START_IN_MEDIANS));
      scales.add(
          0,
          new Scale(
              block,
              inCoarser,
              patch,
              Pyramid.of(patch, widths.length, stem),
              widths,
              depths(i == 0 ? settings.integers("depths", 6, 1, 4) : new int[0], widths),
              settings.integer(prefix + "batch", 1, 4096),
              new LogNormalNoise(
                  StrictMath.log(median),
                  settings.item("noise-spread", i, count).number("noise-spread", 0, 3)),
              i == 0 ? settings.number("warp", 0, 0.5) : 0,
              new Scale.Denoising(
                  highest,
                  lowest,
                  settings.item("denoising-steps", i, count).integer("denoising-steps", 1, 1000),
                  settings.item("denoising-eta", i, count).number("denoising-eta", 0, 10),
                  i == 0 ? settings.number("guidance", 0, 3) : 0)));
      // The mean of n noisy values has 1/√n of their noise.
      lowest = highest / Math.sqrt(Axes.cells(inCoarser));
    }
    return scales;
  }

  /** The block of every scale, coarsest first; the last is one cell. */
  static List<int[]> blocks(Settings settings, Axes axes) {
    List<int[]> blocks = new ArrayList<>(List.of(Boxes.cube(axes.rank(), 1)));
    String text = settings.orElse(BLOCKS, NO_BLOCKS).text(BLOCKS);
    int count = text.equals(NO_BLOCKS) ? 0 : text.split(",", -1).length;
    for (int i = count - 1; i >= 0; i--) {
      int[] block = settings.item(BLOCKS, i, count).extents(BLOCKS, axes, LARGEST_BLOCK);
      int[] finer = blocks.get(0);
      if (count >= MOST_SCALES
          || Arrays.stream(block).anyMatch(extent -> Integer.bitCount(extent) != 1)
          || Arrays.equals(block, finer)
          || !Arrays.equals(Boxes.least(block, finer), finer)) {
        throw new InputException(
            "`blocks` cannot be '" + text + "'",
            "give none, or up to three blocks in powers of 2, each larger than the next and than one cell, as in 8x16x4,2x4x1");
      }
      blocks.add(0, block);
    }
    return blocks;
  }

  /** The widths of the coarsest scale, or with the prefix "fine-" of the others. */
  static int[] widths(Settings settings, String prefix) {
    return settings.integers(prefix + "widths", 6, 1, 512);
  }

  private static int[] depths(int[] given, int[] widths) {
    return Arrays.stream(Arrays.copyOf(given, widths.length))
        .map(depth -> Math.max(1, depth))
        .toArray();
  }

  private static Scale ofFormat1(ModelConfig config) {
    int[] widths = widths(config.settings(), "");
    int[] one = Boxes.cube(config.axes().rank(), 1);
    return new Scale(
        one,
        one,
        config.patch(),
        Pyramid.of(config.patch(), widths.length),
        widths,
        depths(new int[0], widths),
        config.settings().integer("batch", 1, 4096),
        new LogNormalNoise(1.1, 1.2),
        0,
        new Scale.Denoising(30, LOWEST_SIGMA, 10, 1, 0));
  }
}
