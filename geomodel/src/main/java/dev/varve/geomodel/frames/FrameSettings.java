package dev.varve.geomodel.frames;

import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the training image is to lie on a grid.
 *
 * @param trueScale whether bodies keep their size in the grid's units, and not in cells
 * @param imageCell the size of the image's cells, if not the model's own; with a z of NaN, a layer
 *     of the image is a layer of the grid
 * @param direction of the image's x axis, anticlockwise from east; null for the grid's x axis
 * @param crops whether to simulate only the box of the active cells, even if nothing else is asked
 */
public record FrameSettings(
    boolean trueScale, @Nullable Point imageCell, @Nullable Double direction, boolean crops)
    implements Serializable {
  /** A cell of the image is a cell of the grid. */
  public static final FrameSettings NONE = new FrameSettings(false, null, null, false);

  /** Refuses sizes and angles that are no numbers. */
  public FrameSettings {
    if (imageCell != null
        && !(isSize(imageCell.x())
            && isSize(imageCell.y())
            && (isSize(imageCell.z()) || Double.isNaN(imageCell.z())))) {
      throw new InputException("`image-cell` is " + imageCell, "give sizes above 0");
    }
    if (direction != null && !Double.isFinite(direction)) {
      throw new InputException("the direction is " + direction, "give it in degrees");
    }
  }

  /** The settings as a user gives them: a cell size implies true scale. */
  public static FrameSettings of(
      boolean trueScale,
      @Nullable Point imageCell,
      @Nullable Double direction,
      @Nullable Double azimuth) {
    if (direction != null && azimuth != null) {
      throw new InputException("`direction` and `azimuth` both turn the image", "give one");
    }
    Double angle = azimuth == null ? direction : Double.valueOf(90 - azimuth);
    return new FrameSettings(trueScale || imageCell != null, imageCell, angle, false);
  }

  /** These settings, with the image's own cell size, if it is known, where the user gave none. */
  public FrameSettings orImageCell(@Nullable Point own) {
    if (trueScale && imageCell == null && own == null) {
      throw new InputException(
          "`true-scale` needs the size of the training image's cells, which its file did not state",
          "give `image-cell` DX,DY,DZ");
    }
    return trueScale && imageCell == null ? new FrameSettings(true, own, direction, crops) : this;
  }

  private static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }
}
