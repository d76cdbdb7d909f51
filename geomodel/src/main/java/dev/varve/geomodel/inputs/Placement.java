package dev.varve.geomodel.inputs;

import dev.varve.geomodel.formats.ActiveCells;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the user says that a grid lies.
 *
 * @param like a file whose size, geometry and active cells to take; the other parts win over it
 * @param origin with a z of NaN if left out; so is {@code cell}
 */
public record Placement(
    @Nullable Path like,
    @Nullable Point origin,
    @Nullable Point cell,
    @Nullable Double rotation,
    boolean isDepth) {
  /** The grid of {@code like}. The size and axes serve a file that does not state its own. */
  public Optional<GridSpec> like(@Nullable GridSpec size, @Nullable String axes) {
    return Optional.ofNullable(like)
        .map(file -> Grids.readSpec(file, ImageFiles.readOptions(size, axes, null, null)));
  }

  /** A grid, changed as the other parts say. */
  public GridSpec place(GridSpec given) {
    if (given.corners().isPresent() && (origin != null || cell != null || rotation != null)) {
      String where = like == null ? "of the grid" : "in " + like;
      throw new InputException(
          "the corners " + where + " already place every cell",
          "leave out `origin`, `cell` and `rotation`");
    }
    // The file's map axes belong to the old place.
    GridSpec grid = origin == null && rotation == null ? given : given.withMapAxes(List.of());
    if (origin != null) {
      grid = grid.withOrigin(origin.x(), origin.y(), Sizes.zOr(origin, given.origin().z()));
    }
    if (cell != null) {
      grid = grid.withCell(cell.x(), cell.y(), Sizes.zOr(cell, given.cell().z()));
    }
    grid = rotation == null ? grid : grid.withRotation(rotation);
    return isDepth ? grid.withDepth(true) : grid;
  }

  /** The grid to simulate: of a size or of {@code like}, placed, and without what a mask leaves. */
  public GridSpec grid(
      @Nullable GridSpec size,
      @Nullable Path mask,
      @Nullable String axes,
      Consumer<String> warnings) {
    GridSpec grid = like(size, axes).orElse(size);
    if (grid == null) {
      throw new InputException("the grid has no size", "give `grid` NXxNY[xNZ] or `like` FILE");
    }
    grid = place(grid);
    grid = mask == null ? grid : ActiveCells.masked(grid, mask, axes);
    if (mask != null && grid.activeCells() == grid.cells()) {
      warnings.accept(mask + " leaves every cell active");
    }
    if (grid.activeCells() == 0) {
      throw new InputException(
          "no cell is active in " + Stream.of(like, mask).filter(Objects::nonNull).toList(),
          "give a grid with 1 in the cells to simulate");
    }
    return grid;
  }
}
