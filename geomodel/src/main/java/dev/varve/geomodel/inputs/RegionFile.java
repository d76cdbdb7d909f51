package dev.varve.geomodel.inputs;

import dev.varve.geomodel.conditioning.KnownRegion;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A known region as the user names it.
 *
 * @param corner the grid's cell under its first, with a z of NaN for 0; null for where its file
 *     says
 */
public record RegionFile(Path file, @Nullable Point corner) {
  private static final double WHOLE_CELLS_WITHIN = 0.01;

  /** Reads the region, and places it on a grid. */
  KnownRegion read(GridSpec grid, ReadOptions options) {
    List<Grid> all = Grids.readAll(file, options);
    if (all.size() > 1) {
      throw new InputException(
          file, "this is a stack of " + all.size() + " grids", "give a single one");
    }
    Point at =
        corner == null
            ? cornerOf(all.get(0).spec(), grid)
            : new Point(corner.x(), corner.y(), Sizes.zOr(corner, 0));
    if (!(isWhole(at.x()) && isWhole(at.y()) && isWhole(at.z()))) {
      throw new InputException(
          file,
          "its cells do not lie on cells of the grid",
          "give its first cell as `known-at` I,J[,K], in whole numbers");
    }
    return new KnownRegion(
        all.get(0), (int) Math.round(at.x()), (int) Math.round(at.y()), (int) Math.round(at.z()));
  }

  /** In the grid's cells; NaN if the two lattices differ. */
  private static Point cornerOf(GridSpec own, GridSpec grid) {
    if ((isUnplaced(own) || isUnplaced(grid)) && own.toString().equals(grid.toString())) {
      return new Point(0, 0, 0);
    }
    // Formats round the same lattice differently, so what counts is how far the last cell is off.
    double turn = Math.toRadians(Math.IEEEremainder(own.rotation() - grid.rotation(), 360));
    double drift =
        Math.abs(turn) * Math.max(own.nx(), own.ny())
            + Math.abs(own.cell().x() / grid.cell().x() - 1) * own.nx()
            + Math.abs(own.cell().y() / grid.cell().y() - 1) * own.ny()
            + Math.abs(own.cell().z() / grid.cell().z() - 1) * own.nz();
    if (drift > WHOLE_CELLS_WITHIN || own.isDepth() != grid.isDepth()) {
      return new Point(Double.NaN, Double.NaN, Double.NaN);
    }
    double east = own.origin().x() - grid.origin().x();
    double north = own.origin().y() - grid.origin().y();
    double cos = Math.cos(Math.toRadians(grid.rotation()));
    double sin = Math.sin(Math.toRadians(grid.rotation()));
    return new Point(
        (east * cos + north * sin) / grid.cell().x(),
        (north * cos - east * sin) / grid.cell().y(),
        (own.origin().z() - grid.origin().z()) / grid.cell().z());
  }

  private static boolean isUnplaced(GridSpec spec) {
    return spec.origin().equals(new Point(0, 0, 0)) && spec.cell().equals(new Point(1, 1, 1));
  }

  private static boolean isWhole(double cells) {
    return Math.abs(cells) < 1e9 && Math.abs(cells - Math.rint(cells)) < WHOLE_CELLS_WITHIN;
  }
}
