package dev.varve.geomodel.metrics;

import java.util.Arrays;

/** A window of a grid, with x fastest and layer 0 at the bottom. Negative cells have no data. */
record Block(int nx, int ny, int nz, byte[] cells) {
  int index(int x, int y, int z) {
    return (z * ny + y) * nx + x;
  }

  int[] extents() {
    return new int[] {nx, ny, nz};
  }

  /** The step in {@link #cells} from a cell to the next along an axis. */
  int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? nx : nx * ny;
  }

  Block layer(int z) {
    return new Block(nx, ny, 1, Arrays.copyOfRange(cells, z * nx * ny, (z + 1) * nx * ny));
  }

  /** The number of cells of each facies. */
  double[] counts(int facies) {
    double[] counts = new double[facies];
    for (byte cell : cells) {
      if (cell >= 0) {
        counts[cell]++;
      }
    }
    return counts;
  }

  /** This block, without data wherever the other has none. */
  Block withGapsOf(Block other) {
    byte[] masked = cells.clone();
    for (int i = 0; i < masked.length; i++) {
      masked[i] = other.cells[i] < 0 ? other.cells[i] : masked[i];
    }
    return new Block(nx, ny, nz, masked);
  }
}
