package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.examples.VariogramRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses a compact model's scales from its training images; docs/concepts/scales.md gives the
 * reasons.
 */
final class ScaleChoice {
  // A variogram range spans at least so many blocks, which keeps a body a few blocks across.
  private static final double BLOCKS_IN_RANGE = 1.5;
  private static final int FEWEST_BLOCKS_ACROSS = 16;
  private static final int FEWEST_LAYERS_OF_BLOCKS = 8;
  private static final int FEWEST_CELLS_IN_BLOCK = 4;
  private static final int LARGEST_BLOCK = 32;
  // Keeps a 3D patch within what a model file allows.
  private static final int[] LARGEST_3D_BLOCK = {8, 16, 16};
  // A finer scale can restore no more than this of what a block has lost.
  private static final int LARGEST_STEP = 8;
  private static final int MOST_CELLS_IN_STEP = 64;
  // Bodies with a shorter vertical range are a layer or two thick.
  private static final double THIN_RANGE = 2.5;
  // The strain falls as the images hold more ranges from side to side, and is soon not worth
  // having.
  private static final double WARP_TIMES_RANGES = 2.5;
  private static final double MOST_WARP = 0.35;
  private static final double LEAST_WARP = 0.03;

  private ScaleChoice() {}

  /** The user's settings, with all others of {@link ScaleSettings} filled in. */
  static Settings settings(Settings given, TrainingImages images, int[] room) {
    Axes axes = images.axes();
    double[] ranges = VariogramRanges.of(images);
    boolean isTurned = Patches.rotates(given);
    // Blocks would show nothing more of images that one patch of single cells covers.
    int[] smallest = images.smallest();
    boolean isCovered =
        Arrays.equals(
            smallest, Boxes.least(smallest, ScaleDefaults.coarsest(axes, 1, false).patch(axes)));
    List<int[]> blocks = isCovered ? List.of() : blocks(ranges, axes, room, isTurned);
    Settings settings = given.orElse(ScaleSettings.BLOCKS, text(blocks, axes));
    int scales = ScaleSettings.blocks(settings, axes).size();
    boolean isThin = axes.hasLayers() && ranges[0] < THIN_RANGE;
    // Layers differ more than neighbours in a layer do, so a stem merges them only in thick bodies.
    String finestStem = stem(axes, isThin);
    settings =
        settings.orElse(
            "stem",
            list(scales == 1 ? finestStem : stem(axes, axes.hasLayers()), finestStem, scales));
    ScaleDefaults first = preset(settings, axes);
    ScaleDefaults finer = ScaleDefaults.finer(axes);
    settings =
        settings
            .orElse("batch", first.batch())
            .orElse("widths", first.widths())
            .orElse("depths", first.depths())
            .orElse("noise", list(first.noise(), finer.noise(), scales))
            .orElse("noise-spread", list(first.noiseSpread(), finer.noiseSpread(), scales))
            .orElse("denoising-steps", list(first.denoisingSteps(), finer.denoisingSteps(), scales))
            .orElse("denoising-eta", list(first.eta(), finer.eta(), scales))
            .orElse("guidance", first.guidance())
            .orElse("warp", scales == 1 ? "0" : warp(images, ranges));
    if (scales == 1) {
      return settings;
    }
    // A user who asks for a smaller network or batch means that for every scale.
    double narrowing =
        Math.min(1, ScaleSettings.widths(settings, "")[0] / (double) widths(finer)[0]);
    return settings
        .orElse("fine-patch", axes.specOf(finer.patch(axes)))
        .orElse(
            "fine-batch",
            Math.max(1, finer.batch() * settings.integer("batch", 1, 4096) / first.batch()))
        .orElse(
            "fine-widths",
            Arrays.stream(widths(finer))
                .mapToObj(width -> Long.toString(Math.round(narrowing * width)))
                .collect(Collectors.joining(",")));
  }

  /** The patch in cells, if the images are large enough. */
  static int[] patch(Settings settings, Axes axes) {
    return Boxes.times(
        preset(settings, axes).patch(axes), ScaleSettings.blocks(settings, axes).get(0));
  }

  /** The defaults of the coarsest scale, once the blocks and the stems are chosen. */
  static ScaleDefaults preset(Settings settings, Axes axes) {
    int scales = ScaleSettings.blocks(settings, axes).size();
    return ScaleDefaults.coarsest(
        axes, scales, settings.item("stem", 0, scales).extents("stem", axes, 2)[0] == 1);
  }

  /** The scales of a model, for its user. */
  static String inWords(ModelConfig config) {
    Axes axes = config.axes();
    List<Scale> scales = ScaleSettings.scales(config);
    Scale first = scales.get(0);
    String patches =
        "patches of "
            + axes.specOf(config.patch())
            + " cells"
            + (first.warp() > 0 ? ", warped so that the image is not copied" : "");
    if (scales.size() == 1) {
      return "Learning at one scale, in single cells, from " + patches;
    }
    return scales.stream()
        .map(scale -> scale.isFinest() ? "single cells" : "blocks of " + axes.specOf(scale.block()))
        .collect(
            Collectors.joining(
                ", then in ",
                "Learning at " + scales.size() + " scales: bodies are laid out in ",
                "; from " + patches));
  }

  /** The blocks of the coarse scales, coarsest first. */
  static List<int[]> blocks(double[] ranges, Axes axes, int[] room, boolean isTurned) {
    int firstLateral = axes.hasLayers() ? 1 : 0;
    int[] block = new int[ranges.length];
    for (int axis = 0; axis < block.length; axis++) {
      int most =
          room[axis] / (axis < firstLateral ? FEWEST_LAYERS_OF_BLOCKS : FEWEST_BLOCKS_ACROSS);
      int wanted = Math.min(Math.min(LARGEST_BLOCK, most), (int) (ranges[axis] / BLOCKS_IN_RANGE));
      block[axis] = Integer.highestOneBit(Math.max(1, wanted));
    }
    // Channels bend, so a block is square in a map, and in 3D at most twice as long as wide.
    int narrowest = Arrays.stream(block).skip(firstLateral).min().orElseThrow();
    for (int axis = firstLateral; axis < block.length; axis++) {
      block[axis] = Math.min(block[axis], isTurned || axes.rank() < 3 ? narrowest : 2 * narrowest);
    }
    if (axes.rank() == 3) {
      block = Boxes.least(block, LARGEST_3D_BLOCK);
    }
    List<int[]> blocks = new ArrayList<>();
    if (Axes.cells(block) >= FEWEST_CELLS_IN_BLOCK) {
      blocks.add(block);
    }
    while (Axes.cells(block) > MOST_CELLS_IN_STEP
        || Arrays.stream(block).anyMatch(extent -> extent > LARGEST_STEP)) {
      block = Arrays.stream(block).map(extent -> Math.max(1, extent / 4)).toArray();
      blocks.add(block);
    }
    return blocks;
  }

  private static String warp(TrainingImages images, double[] ranges) {
    double across =
        IntStream.range(images.axes().hasLayers() ? 1 : 0, ranges.length)
            .mapToDouble(axis -> images.smallest()[axis] / ranges[axis])
            .min()
            .orElseThrow();
    double strain = WARP_TIMES_RANGES / (across * Math.sqrt(images.images().size()));
    return strain < LEAST_WARP
        ? "0"
        : String.format(Locale.ROOT, "%.2f", Math.min(MOST_WARP, strain));
  }

  private static String text(List<int[]> blocks, Axes axes) {
    return blocks.isEmpty()
        ? ScaleSettings.NO_BLOCKS
        : blocks.stream()
            .map(block -> axes.specOf(block).toString())
            .collect(Collectors.joining(","));
  }

  private static String stem(Axes axes, boolean keepsLayers) {
    int[] stem = Boxes.cube(axes.rank(), 2);
    stem[0] = keepsLayers ? 1 : 2;
    return axes.specOf(stem).toString();
  }

  private static int[] widths(ScaleDefaults preset) {
    return ScaleSettings.widths(Settings.NONE.with("widths", preset.widths()), "");
  }

  private static String list(Object coarsest, Object finer, int scales) {
    return coarsest + String.join("", Collections.nCopies(scales - 1, "," + finer));
  }
}
