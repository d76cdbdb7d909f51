package dev.varve.cli.options;

import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Point;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the training image lies on a grid. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.FRAME)
public final class FrameOptions {
  @Option(
      names = "--true-scale",
      description =
          "Bodies keep their size in the grid's units, by the cell size that the image's file stated (default: their size in cells).")
  private boolean trueScale;

  @Option(
      names = "--image-cell",
      paramLabel = "DX,DY[,DZ]",
      converter = Converters.CellSize.class,
      description = "The size of the image's cells, in the grid's units. Implies --true-scale.")
  private @Nullable Point imageCell;

  @Option(
      names = "--direction",
      paramLabel = "DEGREES",
      description =
          "Where the image's x axis points, anticlockwise from east (default: the grid's).")
  private @Nullable Double direction;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "The same, clockwise from north.")
  private @Nullable Double azimuth;

  /** What the options say. */
  public FrameSettings settings() {
    return FrameSettings.of(trueScale, imageCell, direction, azimuth);
  }
}
