package dev.varve.cli.options;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a grid its place. Add them with {@code @Mixin}. */
@Heading(Heading.Topic.GEOMETRY)
public final class PlaceOptions {
  @Heading(Heading.Topic.USUAL)
  @Option(
      names = "--like",
      paramLabel = "FILE",
      description = "A grid whose size, geometry and active cells to take; other options win.")
  private @Nullable Path like;

  @Option(
      names = "--origin",
      paramLabel = "X,Y[,Z]",
      converter = Converters.Origin.class,
      description = "The outer corner of the first cell (default: the grid's own, or 0).")
  private @Nullable Point origin;

  @Option(
      names = "--cell",
      paramLabel = "DX,DY[,DZ]",
      converter = Converters.CellSize.class,
      description = "The size of a cell (default: the grid's own, or 1).")
  private @Nullable Point cell;

  @Option(
      names = "--rotation",
      paramLabel = "DEGREES",
      description = "The x axis, anticlockwise from east, about the origin.")
  private @Nullable Double rotation;

  @Option(
      names = "--depth",
      description = "z is depth, and the first layer the top (default: elevation, and the bottom).")
  private boolean isDepth;

  /** The file given to {@code --like}. */
  public Optional<Path> file() {
    return Optional.ofNullable(like);
  }

  /** The grid of {@code --like}. The size and axes serve a file that does not state its own. */
  Optional<GridSpec> like(@Nullable GridSpec size, @Nullable String axes) {
    return file()
        .map(file -> Grids.readSpec(file, GridFileOptions.readOptions(size, axes, null, null)));
  }

  /** A grid, changed as the other options say. */
  GridSpec place(GridSpec given) {
    if (given.corners().isPresent() && (origin != null || cell != null || rotation != null)) {
      String where = like == null ? "of the grid" : "in " + like;
      throw new InputException(
          "the corners " + where + " already place every cell",
          "leave out --origin, --cell and --rotation");
    }
    // The file's map axes belong to the old place.
    GridSpec grid = origin == null && rotation == null ? given : given.withMapAxes(List.of());
    if (origin != null) {
      grid = grid.withOrigin(origin.x(), origin.y(), Converters.zOr(origin, given.origin().z()));
    }
    if (cell != null) {
      grid = grid.withCell(cell.x(), cell.y(), Converters.zOr(cell, given.cell().z()));
    }
    grid = rotation == null ? grid : grid.withRotation(rotation);
    return isDepth ? grid.withDepth(true) : grid;
  }

  /** The place of the grids in a file, which {@code --like} must fit. */
  public GridSpec placed(GridSpec own, Path file, GridFileOptions how) {
    GridSpec spec;
    try {
      spec = like(how.layout().size(), null).orElse(own);
    } catch (InputException ambiguous) {
      // The axes are meant for the other file, so this one takes them only if it needs any.
      spec = like(how.layout().size(), how.layout().axes()).orElse(own);
    }
    spec = place(spec);
    if (!spec.toString().equals(own.toString())) {
      throw new InputException(
          file, "the grid is " + own + ", but --like is " + spec, "give grids of one size");
    }
    if (own.isDepth() && !spec.isDepth() && own.nz() > 1) {
      throw new InputException(
          file, "the grid is in depth, and --like would turn it over", "give a grid in depth");
    }
    return spec;
  }
}
