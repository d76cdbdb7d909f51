package dev.varve.geomodel.examples;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.InputException;
import java.util.ArrayList;
import java.util.List;

/** Images divided into what is trained on and what is only tested on. No cell is in both. */
public record HoldOut(List<Image> training, List<Image> test) {
  /** The setting of the methods that have a test loss. */
  public static final Setting<Double> SETTING =
      Setting.number(
          "hold-out",
          "SHARE",
          0,
          0.5,
          "Keep this share of the data for a test loss (default: 0.05 of 40 or more images, else 0).");

  private static final int PLENTY = 40;
  private static final int NARROW_STRIP = 64;

  /** The share to hold out when the user names none. */
  public static String usualShare(int images) {
    return images >= PLENTY ? "0.05" : "0";
  }

  /** Holds out whole images, evenly through the list; if they are too few, a strip of each. */
  public static HoldOut of(List<Image> images, ModelConfig config) {
    double share = share(config.settings());
    List<Image> training = new ArrayList<>();
    List<Image> test = new ArrayList<>();
    for (int i = 0; i < images.size(); i++) {
      Image image = images.get(i);
      if (share == 0 || share * images.size() >= 1) {
        ((int) ((i + 1) * share) > (int) (i * share) ? test : training).add(image);
      } else {
        cut(image, config.patch(), share, training, test);
      }
    }
    return new HoldOut(training, test);
  }

  /**
   * A patch, shortened if need be so that a strip can be held out of so many images of these
   * extents.
   */
  public static int[] leavingRoom(int[] patch, int[] shape, int images, Settings settings) {
    int[] shorter = patch.clone();
    if (share(settings) > 0 && share(settings) * images < 1) {
      int axis = roomiest(shape, patch);
      // The strip is a patch wide, so a large patch would withhold far more than was asked.
      int widest = Math.min(shape[axis] / 2, Math.max(NARROW_STRIP, shape[axis] / 4));
      shorter[axis] = Math.min(patch[axis], Math.max(2, widest));
    }
    return shorter;
  }

  private static double share(Settings settings) {
    return settings.find(SETTING).orElse(0.0);
  }

  private static int roomiest(int[] shape, int[] patch) {
    int axis = 0;
    for (int other = 1; other < shape.length; other++) {
      axis =
          (double) shape[other] / patch[other] >= (double) shape[axis] / patch[axis] ? other : axis;
    }
    return axis;
  }

  private static void cut(
      Image image, int[] patch, double share, List<Image> training, List<Image> test) {
    int[] shape = image.shape();
    int axis = roomiest(shape, patch);
    int strip = Math.max(patch[axis], (int) (share * shape[axis]));
    if (shape[axis] - strip < patch[axis]) {
      throw new InputException(
          "an image has no room for both a training and a test patch",
          "give a smaller `patch`, or no `hold-out`");
    }
    int[] corner = new int[shape.length];
    int[] size = shape.clone();
    size[axis] -= strip;
    training.add(image.crop(corner, size));
    corner[axis] = size[axis];
    size[axis] = strip;
    test.add(image.crop(corner, size));
  }
}
