package dev.varve.geomodel.examples;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.InputException;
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

  /** How the cells of a patch are taken from an image, once its place is chosen. */
  @FunctionalInterface
  public interface Reader {
    /** The patch for the box of extents {@code size} at {@code corner}. */
    Image read(Image image, int[] corner, int[] size, Random random);
  }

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

  /** Patches of the model's shape, which fits in every image. */
  public Patches(List<Image> images, ModelConfig config) {
    this.images = images;
    axes = config.axes();
    shape = config.patch().clone();
    Settings settings = config.settings();
    flips = settings.orElse("flip", "").text("flip").replace(",", "");
    if (!flips.matches("[" + axes.names() + "]*")) {
      throw new InputException(
          "`flip` cannot be '" + flips + "'", "give some of the axes " + axes.names());
    }
    rotate = rotates(settings);
    if (rotate
        && !(axes.names().endsWith("yx") && shape[shape.length - 1] == shape[shape.length - 2])) {
      throw new InputException(
          "`rotate` needs patches that are square in x and y, not " + axes.specOf(shape),
          "give such a `patch`");
    }
    centreFacies = settings.has("crop-around") ? config.positionOf("crop-around") : -1;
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
          "no cell to train or test on has the facies of `crop-around`",
          "choose another, or change `hold-out`");
    }
  }

  /** Whether patches are turned, and so must be square in x and y. */
  public static boolean rotates(Settings settings) {
    return settings.orElse("rotate", "no").flag("rotate");
  }

  /** A patch, cut to a square in x and y if it is to be turned. */
  public static int[] squared(int[] patch, Axes axes, Settings settings) {
    int[] square = patch.clone();
    int x = patch.length - 1;
    if (rotates(settings) && axes.names().endsWith("yx")) {
      Arrays.fill(square, x - 1, x + 1, Math.min(patch[x - 1], patch[x]));
    }
    return square;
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
    return drawImage(
        random, shape, false, (image, corner, size, unused) -> image.crop(corner, size));
  }

  /**
   * A patch of any size up to the model's.
   *
   * @param evenly a patch that spans over half of an image would seldom hold its ends; this puts
   *     such a patch against them so often that they count about as much as the middle
   */
  public Image drawImage(Random random, int[] size, boolean evenly, Reader reader) {
    long candidate = (long) (random.nextDouble() * upTo[upTo.length - 1]);
    int index = FaciesIndex.firstAbove(upTo, candidate);
    Image image = images.get(index);
    int[] corner = new int[shape.length];
    int[] room = Boxes.each(image.shape(), size, Math::subtractExact);
    if (centreFacies < 0) {
      for (int axis = 0; axis < size.length; axis++) {
        int beyond = evenly && room[axis] < size[axis] ? room[axis] / 2 : 0;
        corner[axis] = random.nextInt(room[axis] + 2 * beyond + 1) - beyond;
      }
    } else {
      int nth = (int) (candidate - (index == 0 ? 0 : upTo[index - 1]));
      int[] centre = Boxes.coordinates(image.shape(), centres.get(index).cell(nth));
      Arrays.setAll(corner, axis -> centre[axis] - size[axis] / 2);
    }
    Arrays.setAll(corner, axis -> Math.max(0, Math.min(room[axis], corner[axis])));
    Image patch = reader.read(image, corner, size.clone(), random);
    return new Image(
        patch.shape(), augmented(patch.cells(), patch.shape(), random), image.parameters());
  }

  /** A patch's worth of cells to drill. */
  public WellMask wellMask(Random random) {
    return new WellMask(axes, shape, random);
  }

  private byte[] augmented(byte[] patch, int[] shape, Random random) {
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
