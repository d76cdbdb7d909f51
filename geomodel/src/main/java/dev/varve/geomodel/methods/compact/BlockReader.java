package dev.varve.geomodel.methods.compact;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.examples.Patches;
import dev.varve.geomodel.examples.TrainingImages.Image;
import java.util.Arrays;
import java.util.Random;

/**
 * Reads a scale's patch from an image, block by block. A {@link Warp} moves each block whole, and
 * only sideways, so that layers stay level. Of a large block, a lattice of cells stands for all.
 */
final class BlockReader implements Patches.Reader {
  private static final int MOST_POINTS_ALONG_AXIS = 4;

  private final Scale scale;
  private final boolean hasLayers;
  private final int[] inBlock;

  BlockReader(Scale scale, Axes axes) {
    this.scale = scale;
    hasLayers = axes.hasLayers();
    inBlock = Boxes.least(scale.block(), Boxes.cube(axes.rank(), MOST_POINTS_ALONG_AXIS));
  }

  /** The points of the lattice in a block, along each axis. */
  int[] inBlock() {
    return inBlock.clone();
  }

  @Override
  public Image read(Image image, int[] corner, int[] size, Random random) {
    if (scale.isFinest() && scale.settings().warp() == 0) {
      return image.crop(corner, size);
    }
    int[] lattice = Boxes.times(scale.patch(), inBlock);
    int[] from = starts(image.shape(), corner, random);
    int[] to = offsets(lattice, scale.patch(), inBlock);
    int[] pointFrom = offsets(image.shape(), inBlock, Boxes.divided(scale.block(), inBlock));
    int[] pointTo = offsets(lattice, inBlock, Boxes.cube(inBlock.length, 1));
    byte[] source = image.cells();
    byte[] points = new byte[Axes.cells(lattice)];
    for (int block = 0; block < from.length; block++) {
      for (int point = 0; point < pointFrom.length; point++) {
        points[to[block] + pointTo[point]] = source[from[block] + pointFrom[point]];
      }
    }
    return new Image(lattice, points, image.parameters());
  }

  // The first cell of each block. One that a warp moves out of the image is reflected back in.
  private int[] starts(int[] shape, int[] corner, Random random) {
    int[] patch = scale.patch();
    int[] starts = new int[Axes.cells(patch)];
    for (int axis = 0, inner = starts.length; axis < shape.length; axis++) {
      inner /= patch[axis];
      int block = scale.block()[axis];
      int last = shape[axis] - block;
      float[] moves =
          hasLayers && axis == 0
              ? new float[starts.length]
              : Warp.displacements(patch, hasLayers, scale.settings().warp(), random);
      for (int i = 0; i < starts.length; i++) {
        int at = Math.abs(corner[axis] + Math.round(block * (i / inner % patch[axis] + moves[i])));
        starts[i] = starts[i] * shape[axis] + Math.max(0, Math.min(at, 2 * last - at));
      }
    }
    return starts;
  }

  // The index in a grid of each of so many points, so far apart.
  private static int[] offsets(int[] shape, int[] counts, int[] spacing) {
    int[] offsets = {0};
    for (int axis = 0; axis < shape.length; axis++) {
      int[] outer = offsets;
      int extent = shape[axis];
      int count = counts[axis];
      int step = spacing[axis];
      offsets = new int[outer.length * count];
      Arrays.setAll(offsets, i -> outer[i / count] * extent + i % count * step);
    }
    return offsets;
  }
}
