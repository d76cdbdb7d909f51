package dev.varve.cli.options;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.inputs.Placement;
import java.nio.file.Path;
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

  /** What the options say. */
  Placement placement() {
    return new Placement(like, origin, cell, rotation, isDepth);
  }

  /** The place of the grids in a file, which {@code --like} must fit. */
  public GridSpec placed(GridSpec own, Path file, GridFileOptions how) {
    GridSpec spec;
    try {
      spec = placement().like(how.layout().size(), null).orElse(own);
    } catch (InputException ambiguous) {
      // The axes are meant for the other file, so this one takes them only if it needs any.
      spec = placement().like(how.layout().size(), how.layout().axes()).orElse(own);
    }
    spec = placement().place(spec);
    if (!spec.toString().equals(own.toString())) {
      throw new InputException(
          file, "the grid is " + own + ", but --like is " + spec, "give grids of one size");
    }
    if (own.isDepth() && !spec.isDepth() && own.nz() > 1) {
      throw new InputException(
          file, "the grid is in depth, and --like would turn it over", "give a grid in depth");
    }
    if (spec.isDepth() && !LayerOrder.isTopFirst(own, spec) && own.nz() > 1) {
      throw new InputException(
          file,
          "the grid is in elevation, and "
              + (like == null ? "--depth" : "--like")
              + " would turn it over",
          "leave that option out");
    }
    return spec;
  }
}
