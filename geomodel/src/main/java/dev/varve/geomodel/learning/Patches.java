package dev.varve.geomodel.learning;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.learning.TrainingImages.Image;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws training patches, and wells in them. */
public final class Patches {
  /** The settings that every method offers. None is on unless asked for: direction is geology. */
  public static final List<Setting> SETTINGS =
      List.of(
          new Setting("crop-around", "CODE", "Centre each patch on a cell of this facies."),
          new Setting(
              "flip", "AXES", "Mirror patches at random along these axes, such as x or xy."),
          new Setting(
              "rotate", "yes|no", "Turn patches at random by right angles about z (default: no)."));

  private static final int SHORTEST_EPOCH = 50;

  private final List<Image> images;
  private final Axes axes;
  private final int[] shape;
  private final int centreFacies;
  private final String flips;
  private final boolean rotate;
  // Candidates for a patch's centre, or else cells, up to and including each image.
  private final long[] upTo;
  private final List<FaciesIndex> centres;

  /** Patches of the blueprint's shape, which fits in every image. */
  public Patches(List<Image> images, Blueprint blueprint) {
    this.images = images;
    axes = blueprint.axes();
    shape = blueprint.patch().clone();
    Settings settings = blueprint.settings();
    flips = settings.orElse("flip", "").text("flip").replace(",", "");
    if (!flips.matches("[" + axes.names() + "]*")) {
      throw new InputException(
          "--flip cannot be '" + flips + "'", "give some of the axes " + axes.names());
    }
    rotate = settings.orElse("rotate", "no").flag("rotate");
    if (rotate
        && !(axes.names().endsWith("yx") && shape[shape.length - 1] == shape[shape.length - 2])) {
      throw new InputException(
          "--rotate needs patches that are square in x and y, not " + axes.specOf(shape),
          "give such a --patch");
    }
    centreFacies = settings.has("crop-around") ? blueprint.positionOf("crop-around") : -1;
    centres =
        centreFacies < 0
            ? List.of()
            : images.stream().map(image -> new FaciesIndex(image.cells(), centreFacies)).toList();
    upTo =
        centreFacies < 0
            ? images.stream().mapToLong(image -> image.cells().length).toArray()
            : centres.stream().mapToLong(FaciesIndex::count).toArray();
    Arrays.parallelPrefix(upTo, Long::sum);
    if (upTo[upTo.length - 1] == 0) {
      throw new InputException(
          "no cell to train or test on has the facies of --crop-around",
          "choose another, or change --hold-out");
    }
  }

  /** The extents of a patch. */
  public int[] shape() {
    return shape.clone();
  }

  /** The steps that draw as many cells as the images hold; enough for a steady mean, at least. */
  public int stepsInEpoch(int batch) {
    long cells = images.stream().mapToLong(image -> image.cells().length).sum();
    return (int) Math.max(SHORTEST_EPOCH, cells / Axes.cells(shape) / batch);
  }

  /** The cells of a random patch; larger images give more of them. */
  public byte[] draw(Random random) {
    return drawImage(random).cells();
  }

  /** The same, with its image's parameters. */
  public Image drawImage(Random random) {
    long candidate = (long) (random.nextDouble() * upTo[upTo.length - 1]);
    int index = FaciesIndex.firstAbove(upTo, candidate);
    Image image = images.get(index);
    int[] corner = new int[shape.length];
    if (centreFacies < 0) {
      Arrays.setAll(corner, axis -> random.nextInt(image.shape()[axis] - shape[axis] + 1));
    } else {
      int nth = (int) (candidate - (index == 0 ? 0 : upTo[index - 1]));
      int[] centre = Boxes.coordinates(image.shape(), centres.get(index).cell(nth));
      Arrays.setAll(
          corner,
          axis ->
              Math.max(
                  0, Math.min(image.shape()[axis] - shape[axis], centre[axis] - shape[axis] / 2)));
    }
    return new Image(
        shape.clone(), augmented(image.crop(corner, shape).cells(), random), image.parameters());
  }

  /** A patch's worth of cells to drill. */
  public Drilling drilling(Random random) {
    return new Drilling(axes, shape, random);
  }

  private byte[] augmented(byte[] patch, Random random) {
    if (flips.isEmpty() && !rotate) {
      return patch;
    }
    // Both mirrors and turns are a new start and new strides.
    int last = shape.length - 1;
    int[] strides = new int[shape.length];
    int start = 0;
    for (int axis = last, stride = 1; axis >= 0; stride *= shape[axis--]) {
      boolean mirror = flips.indexOf(axes.names().charAt(axis)) >= 0 && random.nextBoolean();
      start += mirror ? stride * (shape[axis] - 1) : 0;
      strides[axis] = mirror ? -stride : stride;
    }
    for (int turns = rotate ? random.nextInt(4) : 0; turns > 0; turns--) {
      int alongX = strides[last];
      start += strides[last - 1] * (shape[last] - 1);
      strides[last] = -strides[last - 1];
      strides[last - 1] = alongX;
    }
    byte[] moved = new byte[patch.length];
    for (int cell = 0; cell < moved.length; cell++) {
      int from = start;
      for (int axis = last, rest = cell; axis >= 0; rest /= shape[axis--]) {
        from += rest % shape[axis] * strides[axis];
      }
      moved[cell] = patch[from];
    }
    return moved;
  }
}
