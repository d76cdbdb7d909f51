package dev.varve.geomodel.examples;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws random training patches. */
public final class Patches implements Serializable {
  private static final long serialVersionUID = 1;

  /** The setting that centres patches on one facies. */
  public static final Setting<String> CROP_AROUND =
      Setting.text("crop-around", "FACIES", "Centre each patch on a cell of this facies.");

  private static final Setting<String> FLIP =
      Setting.text("flip", "AXES", "Mirror patches at random along these axes, such as x or xy.");
  private static final Setting<Boolean> ROTATE =
      Setting.flag("rotate", "Turn patches at random by right angles about z (default: no).");

  /** The settings that every method offers. None is on unless asked for: direction is geology. */
  public static final List<Setting<?>> SETTINGS = List.of(CROP_AROUND, FLIP, ROTATE);

  /** How the cells of a patch are taken from an image, once its place is chosen. */
  @FunctionalInterface
  public interface Reader {
    /** The patch for the box of extents {@code size} at {@code corner}. */
    Image read(Image image, int[] corner, int[] size, Random random);
  }

  private static final int SHORTEST_EPOCH = 50;
  private static final int PATCHES_FOR_PROPORTIONS = 2048;

  private final List<Image> images;
  private final Axes axes;
  private final int[] shape;
  private final int classes;
  private final int centreFacies;
  private final String flips;
  private final boolean rotate;
  // Candidates for a patch's centre, or else cells, up to and including each image.
  private final long[] cumulative;
  private final List<FaciesIndex> centres;

  /** Patches of the model's shape, which fits in every image. */
  public Patches(List<Image> images, ModelConfig config) {
    this.images = images;
    axes = config.axes();
    shape = config.patch().clone();
    classes = config.facies().size();
    Settings settings = config.settings();
    flips = settings.find(FLIP).orElse("").replace(",", "");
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
    centreFacies = settings.find(CROP_AROUND).map(word -> centre(word, config.facies())).orElse(-1);
    centres =
        centreFacies < 0
            ? List.of()
            : images.stream().map(image -> new FaciesIndex(image.cells(), centreFacies)).toList();
    cumulative =
        centreFacies < 0
            ? images.stream().mapToLong(image -> image.cells().length).toArray()
            : centres.stream().mapToLong(FaciesIndex::count).toArray();
    Arrays.parallelPrefix(cumulative, Long::sum);
    if (cumulative[cumulative.length - 1] == 0) {
      throw new InputException(
          "no cell to train or test on has the facies of `crop-around`",
          "choose another, or change `hold-out`");
    }
  }

  private static int centre(String word, List<Facies> facies) {
    return FaciesNames.find(word, facies)
        .orElseThrow(
            () ->
                new InputException(
                    "`crop-around` " + word + " is no facies of the training images",
                    "give one of " + FaciesNames.listed(facies)));
  }

  /** Whether patches are turned, and so must be square in x and y. */
  public static boolean rotates(Settings settings) {
    return settings.find(ROTATE).orElse(false);
  }

  /** Whether patches are mirrored or turned. */
  public static boolean reorients(Settings settings) {
    return settings.has(FLIP) || rotates(settings);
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

  /** The steps that draw as many cells as the images hold; enough for a steady mean, at least. */
  public int stepsInEpoch(int batch) {
    long cells = images.stream().mapToLong(image -> image.cells().length).sum();
    return (int) Math.max(SHORTEST_EPOCH, cells / Axes.cells(shape) / batch);
  }

  /** A random patch; larger images give more of them. */
  public Image draw(Random random) {
    return draw(random, shape, false, (image, corner, size, unused) -> image.crop(corner, size));
  }

  /**
   * A patch of any size up to the model's.
   *
   * @param evenly a patch that spans over half of an image would seldom hold its ends; this puts
   *     such a patch against them so often that they count about as much as the middle
   */
  public Image draw(Random random, int[] size, boolean evenly, Reader reader) {
    long candidate = (long) (random.nextDouble() * cumulative[cumulative.length - 1]);
    int index = FaciesIndex.firstAbove(cumulative, candidate);
    Image image = images.get(index);
    int[] corner = new int[shape.length];
    int[] room = Boxes.minus(image.shape(), size);
    if (centreFacies < 0) {
      for (int axis = 0; axis < size.length; axis++) {
        int beyond = evenly && room[axis] < size[axis] ? room[axis] / 2 : 0;
        corner[axis] = random.nextInt(room[axis] + 2 * beyond + 1) - beyond;
      }
    } else {
      int nth = (int) (candidate - (index == 0 ? 0 : cumulative[index - 1]));
      int[] centre = Boxes.coordinates(image.shape(), centres.get(index).cell(nth));
      Arrays.setAll(corner, axis -> centre[axis] - size[axis] / 2);
    }
    Arrays.setAll(corner, axis -> Math.max(0, Math.min(room[axis], corner[axis])));
    Image patch = reader.read(image, corner, size.clone(), random);
    return new Image(
        patch.shape(), augmented(patch.cells(), patch.shape(), random), image.parameters());
  }

  /** The share of each facies in random patches, which hold less of the images' edges. */
  public double[] proportions() {
    // Patches overlap, so counting how many cover each cell is much cheaper than cutting them out.
    IdentityHashMap<Image, List<int[]>> corners = new IdentityHashMap<>();
    Image placeholder = new Image(Boxes.cube(shape.length, 1), new byte[1], Map.of());
    Random random = new Random(0);
    Reader noteCorner =
        (image, corner, size, unused) -> {
          corners.computeIfAbsent(image, key -> new ArrayList<>()).add(corner);
          return placeholder;
        };
    for (int i = 0; i < PATCHES_FOR_PROPORTIONS; i++) {
      draw(random, shape, false, noteCorner);
    }
    long[] counts = new long[classes];
    corners.forEach((image, inImage) -> countCovered(image, inImage, counts));
    return Proportions.of(counts);
  }

  private void countCovered(Image image, List<int[]> corners, long[] counts) {
    byte[] cells = image.cells();
    short[] coverChanges = new short[cells.length + 1];
    for (int[] corner : corners) {
      Boxes.forRows(
          image.shape(),
          corner,
          shape,
          (from, to, length) -> {
            coverChanges[(int) from]++;
            coverChanges[(int) from + length]--;
          });
    }
    for (int cell = 0, cover = 0; cell < cells.length; cell++) {
      cover += coverChanges[cell];
      if (cells[cell] != Grid.NO_DATA) {
        counts[cells[cell]] += cover;
      }
    }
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
