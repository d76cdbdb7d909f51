package dev.varve.geomodel.learning;

import dev.varve.geomodel.grid.GridSpec;

/** Models learn and simulate with layer 0 at the bottom, whichever way a grid counts its layers. */
public final class Upright {
  private Upright() {}

  /** A grid's cells in a model's order, or a model's in the grid's: the turn undoes itself. */
  public static byte[] turn(GridSpec spec, byte[] cells) {
    if (!spec.isDepth()) {
      return cells;
    }
    int layer = spec.nx() * spec.ny();
    byte[] turned = new byte[cells.length];
    for (int z = 0; z < spec.nz(); z++) {
      System.arraycopy(cells, z * layer, turned, (spec.nz() - 1 - z) * layer, layer);
    }
    return turned;
  }

  /** A cell's number in the other of the two orders: the grid's own, and layer 0 at the bottom. */
  public static int cell(GridSpec spec, int cell) {
    int layer = spec.nx() * spec.ny();
    return spec.isDepth() ? (spec.nz() - 1 - cell / layer) * layer + cell % layer : cell;
  }
}
