package dev.varve.cli;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
    GridSpec grid = like == null ? size : Grids.readSpec(like, readOptions(size));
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
    grid = mask == null ? grid : masked(grid, mask);
    if (grid.activeCells() == 0) {
      throw new InputException(
          "no cell is active in " + files(), "give a grid with 1 in the cells to simulate");
    }
    return grid;
  }

  private GridSpec masked(GridSpec grid, Path file) {
    List<Grid> masks = Grids.readAll(file, readOptions(grid));
    if (masks.size() > 1) {
      throw new InputException(
          file, "there are " + masks.size() + " grids, where one is needed", "give just the mask");
    }
    Grid values = masks.get(0);
    if (values.spec().isDepth() && !grid.isDepth() && grid.nz() > 1) {
      throw new InputException(
          file, "the mask's first layer is the top, but the grid's is the bottom", "give --depth");
    }
    return keeping(
        grid,
        index ->
            values.at(index) != Grid.NO_DATA && values.facies().get(values.at(index)).code() != 0);
  }

  private ReadOptions readOptions(@Nullable GridSpec known) {
    ReadOptions options =
        axes == null ? ReadOptions.defaults() : ReadOptions.defaults().withAxes(axes);
    return known == null
        ? options
        : options.withGrid(GridSpec.of(known.nx(), known.ny(), known.nz()));
  }

  private static GridSpec keeping(GridSpec grid, IntPredicate test) {
    BitSet active = new BitSet();
    IntStream.range(0, grid.cells()).filter(grid::isActive).filter(test).forEach(active::set);
    return grid.withActive(active);
  }
}
