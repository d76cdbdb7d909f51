package dev.varve.geomodel.learning;

import dev.varve.geomodel.learning.TrainingImages.Image;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws training patches, and wells in them. */
public final class Patches {
  private final List<Image> images;
  private final Axes axes;
  private final int[] shape;
  private final long[] cellsUpTo;

  /** Patches of a shape that fits in every image. */
  public Patches(TrainingImages training, int[] shape) {
    this.images = training.images();
    this.axes = training.axes();
    this.shape = shape.clone();
    cellsUpTo = images.stream().mapToLong(image -> image.cells().length).toArray();
    Arrays.parallelPrefix(cellsUpTo, Long::sum);
  }

  /** The extents of a patch. */
  public int[] shape() {
    return shape.clone();
  }

  /** The cells of a random patch; larger images give more of them. */
  public byte[] draw(Random random) {
    long cell = (long) (random.nextDouble() * cellsUpTo[cellsUpTo.length - 1]);
    int found = Arrays.binarySearch(cellsUpTo, cell);
    Image image = images.get(found < 0 ? -found - 1 : found + 1);
    int[] corner = new int[shape.length];
    Arrays.setAll(corner, axis -> random.nextInt(image.shape()[axis] - shape[axis] + 1));
    byte[] patch = new byte[Axes.cells(shape)];
    Boxes.forRows(
        image.shape(),
        corner,
        shape,
        (from, to, length) -> System.arraycopy(image.cells(), (int) from, patch, to, length));
    return patch;
  }

  /** The places where a well can stand: columns, or in a map, cells. */
  public int wellSites() {
    return Axes.cells(shape) / (axes.hasDepth() && axes.rank() > 1 ? shape[0] : 1);
  }

  /** Which cells of a patch lie on {@code count} vertical wells, at most half of the sites. */
  public boolean[] wells(Random random, int count) {
    int sites = wellSites();
    boolean[] known = new boolean[Axes.cells(shape)];
    for (int placed = 0; placed < Math.min(count, sites / 2); ) {
      int site = random.nextInt(sites);
      if (!known[site]) {
        for (int cell = site; cell < known.length; cell += sites) {
          known[cell] = true;
        }
        placed++;
      }
    }
    return known;
  }
}
