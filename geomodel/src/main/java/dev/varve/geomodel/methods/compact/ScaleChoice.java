package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.examples.TrainingImages;
import dev.varve.geomodel.examples.VariogramRanges;
import dev.varve.geomodel.methods.spi.SettingsReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the training images decide of a compact model's scales; docs/concepts/scales.md gives the
 * reasons.
 *
 * @param blocks the default of that setting
 * @param isThin whether bodies are only a layer or two thick
 * @param warp the default of that setting, if there are several scales
 */
record ScaleChoice(String blocks, boolean isThin, String warp) {
  /** Where there are no images to decide. */
  static final ScaleChoice NONE = new ScaleChoice(ScaleSettings.NO_BLOCKS, false, "0");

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
  // The strain falls as the images span more ranges from side to side, and is soon not worth it.
  private static final double WARP_TIMES_RANGES = 2.5;
  private static final double MOST_WARP = 0.35;
  private static final double LEAST_WARP = 0.03;

  /** The choice for some images, whose patches may be rotated. */
  static ScaleChoice of(SettingsReader.Data data, boolean rotates) {
    TrainingImages images = data.images();
    Axes axes = images.axes();
    double[] ranges = VariogramRanges.of(images);
    // Blocks would show nothing more of images that one patch of single cells covers.
    int[] patch =
        ScaleDefaults.coarsest(axes, Boxes.cube(axes.rank(), 1), Boxes.cube(axes.rank(), 2))
            .patch(axes);
    boolean isCovered = Arrays.equals(images.smallest(), Boxes.least(images.smallest(), patch));
    List<int[]> blocks = isCovered ? List.of() : blocks(ranges, axes, data.room(), rotates);
    return new ScaleChoice(
        text(blocks, axes), axes.hasLayers() && ranges[0] < THIN_RANGE, warp(images, ranges));
  }

  /** Layers differ more than neighbours in a layer, so a stem merges only those of thick bodies. */
  String stem(Axes axes, boolean isCoarsestOfSeveral) {
    int[] stem = Boxes.cube(axes.rank(), 2);
    stem[0] = (isCoarsestOfSeveral ? axes.hasLayers() : isThin) ? 1 : 2;
    return axes.specOf(stem).toString();
  }

  // Those of the coarse scales, coarsest first.
  private static List<int[]> blocks(double[] ranges, Axes axes, int[] room, boolean rotates) {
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
      block[axis] = Math.min(block[axis], rotates || axes.rank() < 3 ? narrowest : 2 * narrowest);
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
}
