package dev.varve.geomodel.arrays;

import dev.varve.geomodel.grid.GridSpec;

/**
 * The one place that flips layers. A depth grid counts its layers from the top; models, metrics and
 * pictures count from the bottom. Each flip here converts either way, since it undoes itself.
 */
public final class LayerOrder {
  private LayerOrder() {}

  /** The number of a layer in the opposite order, if {@code flips}. */
  public static int layer(boolean flips, int layers, int z) {
    return flips ? layers - 1 - z : z;
  }

  /** The number of a layer, between a grid's own order and bottom first. */
  public static int layer(GridSpec spec, int z) {
    return layer(spec.isDepth(), spec.nz(), z);
  }

  /**
   * Whether the first layer of a file that is laid on a grid is its top. A file that does not say
   * which way it runs is in the grid's own order, unless it lies at the grid's depths as
   * elevations.
   */
  public static boolean isTopFirst(GridSpec file, GridSpec grid) {
    double bottom = -file.origin().z();
    double top = bottom - file.nz() * file.cell().z();
    double gridTop = grid.origin().z();
    boolean areElevations =
        top >= 0 && bottom > gridTop && top < gridTop + grid.nz() * grid.cell().z();
    return file.isDepth() || (grid.isDepth() && !areElevations);
  }

  /** The number of a cell, between a grid's own order and bottom first. */
  public static int cell(GridSpec spec, int cell) {
    int size = spec.nx() * spec.ny();
    return spec.isDepth() ? layer(spec, cell / size) * size + cell % size : cell;
  }

  /** All cells, between a grid's own order and bottom first. */
  public static byte[] cells(GridSpec spec, byte[] cells) {
    if (!spec.isDepth()) {
      return cells;
    }
    int size = spec.nx() * spec.ny();
    byte[] flipped = new byte[cells.length];
    for (int z = 0; z < spec.nz(); z++) {
      System.arraycopy(cells, z * size, flipped, layer(spec, z) * size, size);
    }
    return flipped;
  }
}
