package dev.varve.geomodel.examples;

import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** How large the bodies of training images are, by their indicator variograms. */
public final class VariogramRanges {
  private static final int PAIRS = 40_000;
  private static final int LONGEST_LAG = 256;
  // Where an exponential variogram stands at its range parameter.
  private static final double SHARE_OF_SILL = 0.632;

  private VariogramRanges() {}

  /**
   * Along each axis, the lag in cells at which the facies' summed variograms reach 63% of their
   * sill; at most half of the smallest image.
   */
  public static double[] of(TrainingImages images) {
    double sill = 1 - images.proportions().stream().mapToDouble(share -> share * share).sum();
    int[] room = images.smallest();
    double[] ranges = new double[room.length];
    for (int axis = 0; axis < room.length; axis++) {
      int longest = Math.min(LONGEST_LAG, room[axis] / 2);
      ranges[axis] = range(images.images(), axis, longest, SHARE_OF_SILL * sill);
    }
    return ranges;
  }

  private static double range(List<Image> images, int axis, int longest, double level) {
    int before = 0;
    double atBefore = 0;
    for (int lag = 1; lag <= longest; lag += 1 + lag / 8) {
      double value = differing(images, axis, lag);
      if (value >= level) {
        return before + (lag - before) * (level - atBefore) / (value - atBefore);
      }
      before = lag;
      atBefore = value;
    }
    return longest;
  }

  // The share of random pairs of cells with data, so far apart, whose facies differ.
  private static double differing(List<Image> images, int axis, int lag) {
    SplittableRandom random = new SplittableRandom(0);
    int pairs = 0;
    int different = 0;
    for (int i = 0; i < PAIRS; i++) {
      Image image = images.get(random.nextInt(images.size()));
      int[] shape = image.shape();
      int[] at = new int[shape.length];
      Arrays.setAll(at, along -> random.nextInt(shape[along] - (along == axis ? lag : 0)));
      byte head = image.cells()[Boxes.index(shape, at)];
      at[axis] += lag;
      byte tail = image.cells()[Boxes.index(shape, at)];
      if (head != Grid.NO_DATA && tail != Grid.NO_DATA) {
        pairs++;
        different += head == tail ? 0 : 1;
      }
    }
    return different / (double) Math.max(1, pairs);
  }
}
