package dev.varve.geomodel.metrics.statistics;

import java.util.Arrays;

/** A window of a grid, with x fastest and layer 0 at the bottom. Negative cells have no data. */
public record Window(int nx, int ny, int nz, byte[] cells) {
  /** The place of a cell in {@link #cells}. */
  public int index(int x, int y, int z) {
    return (z * ny + y) * nx + x;
  }

  /** The numbers of cells along x, y and z. */
  public int[] extents() {
    return new int[] {nx, ny, nz};
  }

  /** The step in {@link #cells} from a cell to the next along an axis. */
  int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? nx : nx * ny;
  }

  /** One layer, as a map. */
  public Window layer(int z) {
    return new Window(nx, ny, 1, Arrays.copyOfRange(cells, z * nx * ny, (z + 1) * nx * ny));
  }

  /** The number of cells of each facies. */
  public double[] counts(int facies) {
    double[] counts = new double[facies];
    for (byte cell : cells) {
      if (cell >= 0) {
        counts[cell]++;
      }
    }
    return counts;
  }

  /** This window, without data wherever the other has none. */
  public Window withGapsOf(Window other) {
    byte[] masked = cells.clone();
    for (int i = 0; i < masked.length; i++) {
      masked[i] = other.cells[i] < 0 ? other.cells[i] : masked[i];
    }
    return new Window(nx, ny, nz, masked);
  }

  /** Extents of which the longest is halved until they hold at most so many cells. */
  public static int[] halved(int[] extents, int cells) {
    int[] size = extents.clone();
    while (size[0] * size[1] * size[2] > cells) {
      int longest = size[0] >= Math.max(size[1], size[2]) ? 0 : size[1] >= size[2] ? 1 : 2;
      size[longest] = (size[longest] + 1) / 2;
    }
    return size;
  }
}
