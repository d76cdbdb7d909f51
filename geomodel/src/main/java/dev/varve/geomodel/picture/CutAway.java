package dev.varve.geomodel.picture;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;

/** The cells of a block that show: all but its background and its near top corner. */
final class CutAway {
  private static final int REACH = 2;
  private static final int NEIGHBOURS = 5 * 5 * 5;
  private static final int SHADOW_LAYERS = 12;
  // Towards the light, which stands high and to the left of the viewer.
  private static final double[] LIGHT = {0.16, -0.5, 0.85};

  final int nx;
  final int ny;
  final int nz;
  // With layer 0 at the bottom, and a margin that spares the checks of bounds.
  private final byte[] cells;
  private final int row;
  private final int layer;

  /** Keeps every {@code stride}-th cell along each axis. */
  CutAway(Grid grid, int background, int[] stride) {
    GridSpec spec = grid.spec();
    nx = (spec.nx() - 1) / stride[0] + 1;
    ny = (spec.ny() - 1) / stride[1] + 1;
    nz = (spec.nz() - 1) / stride[2] + 1;
    row = nx + 2 * REACH;
    layer = row * (ny + 2 * REACH);
    cells = new byte[layer * (nz + 2 * REACH)];
    for (int z = 0; z < nz; z++) {
      int own = LayerOrder.layer(spec, z * stride[2]);
      for (int y = 0; y < ny; y++) {
        for (int x = 0; x < nx; x++) {
          int facies = grid.at(spec.index(x * stride[0], y * stride[1], own));
          boolean isCut = x >= cutX() && y < cutY() && z >= cutZ();
          cells[index(x, y, z)] = (byte) (isCut || facies == background ? 0 : facies + 1);
        }
      }
    }
  }

  /** The corner that is cut away lies at and above this x. */
  int cutX() {
    return (nx + 1) / 2;
  }

  /** It lies below this y. */
  int cutY() {
    return ny / 2;
  }

  /** It lies at and above this z. */
  int cutZ() {
    return (nz + 1) / 2;
  }

  /** The position of a cell's facies, or a negative number if the cell is left out. */
  int at(int x, int y, int z) {
    return cells[index(x, y, z)] - 1;
  }

  /** Whether a cell has an open face towards the viewer, at high x, low y or high z. */
  boolean isExposed(int x, int y, int z) {
    int cell = index(x, y, z);
    return cells[cell] != 0
        && (cells[cell + 1] == 0 || cells[cell - row] == 0 || cells[cell + layer] == 0);
  }

  /**
   * The light on a cell, from 0 to 1. It follows the slope of the surface around the cell, which
   * hides the steps between cells, and is dimmed in hollows and under other bodies.
   */
  double light(int x, int y, int z) {
    int solid = 0;
    int awayX = 0;
    int awayY = 0;
    int awayZ = 0;
    for (int k = -REACH; k <= REACH; k++) {
      for (int j = -REACH; j <= REACH; j++) {
        int middle = index(x, y + j, z + k);
        for (int i = -REACH; i <= REACH; i++) {
          int is = cells[middle + i] == 0 ? 0 : 1;
          solid += is;
          awayX -= is * i;
          awayY -= is * j;
          awayZ -= is * k;
        }
      }
    }
    double length = Math.sqrt(awayX * awayX + awayY * awayY + awayZ * awayZ);
    double facing = (awayX * LIGHT[0] + awayY * LIGHT[1] + awayZ * LIGHT[2]) / Math.max(1, length);
    double hollow = Math.max(0, (double) solid / NEIGHBOURS - 0.6);
    return (0.72 + 0.28 * facing) * (1 - hollow) * (1 - 0.3 * cover(x, y, z));
  }

  /** How closely a body lies over an open top face, from 0 to 1. */
  private double cover(int x, int y, int z) {
    for (int up = 1; up <= SHADOW_LAYERS && z + up < nz; up++) {
      if (at(x, y, z + up) >= 0) {
        return up == 1 ? 0 : 1 - (up - 2.0) / SHADOW_LAYERS;
      }
    }
    return 0;
  }

  private int index(int x, int y, int z) {
    return (z + REACH) * layer + (y + REACH) * row + x + REACH;
  }
}
