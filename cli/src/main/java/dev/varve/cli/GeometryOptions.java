package dev.varve.cli;

import dev.varve.geomodel.formats.grids.Layout;
import dev.varve.geomodel.formats.grids.Outlines;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a grid's size, place and active cells. Add them with {@code @Mixin}. */
final class GeometryOptions {
  @Option(names = "--grid", paramLabel = "NXxNY[xNZ]", description = "The size in cells.")
  private @Nullable GridSpec size;

  @Option(
      names = "--like",
      paramLabel = "FILE",
      description = "A grid whose size, geometry and active cells to take; other options win.")
  private @Nullable Path like;

  @Option(
      names = "--origin",
      paramLabel = "X,Y[,Z]",
      converter = Converters.Origin.class,
      description = "The outer corner of the first cell (default: 0).")
  private @Nullable Point origin;

  @Option(
      names = "--cell",
      paramLabel = "DX,DY[,DZ]",
      converter = Converters.CellSize.class,
      description = "The size of a cell (default: 1).")
  private @Nullable Point cell;

  @Option(
      names = "--rotation",
      paramLabel = "DEGREES",
      description = "The x axis, anticlockwise from east, about the origin (default: 0).")
  private @Nullable Double rotation;

  @Option(
      names = "--depth",
      description = "z is depth, and the first layer the top (default: elevation, and the bottom).")
  private boolean isDepth;

  @Option(
      names = "--active",
      paramLabel = "FILE",
      description = "A grid of the same size, with 0 or no data in the cells to leave out.")
  private @Nullable Path mask;

  @Option(
      names = "--axes",
      paramLabel = "ORDER",
      description = "The axes of an array given to --like or --active, such as zyx.")
  private @Nullable String axes;

  /** The files that these options name. */
  List<Path> files() {
    return Stream.concat(Stream.ofNullable(like), Stream.ofNullable(mask)).toList();
  }

  /** The grid that the options describe. */
  GridSpec grid() {
    GridSpec grid = like == null ? size : Outlines.like(like, new Layout(size, axes, null, null));
    if (grid == null) {
      throw new InputException("the grid has no size", "give --grid NXxNY[xNZ] or --like FILE");
    }
    if (grid.corners().isPresent() && (origin != null || cell != null || rotation != null)) {
      throw new InputException(
          "the corners in " + like + " already place every cell",
          "leave out --origin, --cell and --rotation");
    }
    grid = origin == null ? grid : grid.withOrigin(origin.x(), origin.y(), origin.z());
    grid = cell == null ? grid : grid.withCell(cell.x(), cell.y(), cell.z());
    grid = rotation == null ? grid : grid.withRotation(rotation);
    grid = isDepth ? grid.withDepth(true) : grid;
    grid = mask == null ? grid : Outlines.masked(grid, mask, axes);
    if (mask != null && grid.activeCells() == grid.cells()) {
      StandardError.println("warning: " + mask + " leaves every cell active");
    }
    if (grid.activeCells() == 0) {
      throw new InputException(
          "no cell is active in " + files(), "give a grid with 1 in the cells to simulate");
    }
    return grid;
  }
}
