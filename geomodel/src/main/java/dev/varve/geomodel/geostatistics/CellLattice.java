package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.grid.Point;

/**
 * A box of equal cells, numbered with x fastest.
 *
 * @param alongX the step on the map from a cell to the next along x; so is {@code alongY} along y
 */
public record CellLattice(int nx, int ny, int nz, Point alongX, Point alongY, double dz) {
  /** The number of cells. */
  public int cells() {
    return nx * ny * nz;
  }

  /** The same lattice, measured in a variogram's ranges. */
  public CellLattice inRanges(Variogram variogram) {
    return new CellLattice(
        nx,
        ny,
        nz,
        variogram.inRanges(alongX),
        variogram.inRanges(alongY),
        dz / variogram.range().z());
  }

  /** Where a cell lies from the first. */
  public Point place(int cell) {
    int row = cell / nx;
    return lag(cell % nx, row % ny, row / ny);
  }

  /** The length of a lag of so many cells along each axis. */
  double distance(int x, int y, int z) {
    Point lag = lag(x, y, z);
    return Math.sqrt(lag.x() * lag.x() + lag.y() * lag.y() + lag.z() * lag.z());
  }

  /** How many cells a unit of distance spans at most, along x, y and z. */
  double[] cellsInUnit() {
    double area = Math.abs(alongX.x() * alongY.y() - alongX.y() * alongY.x());
    return new double[] {distance(0, 1, 0) / area, distance(1, 0, 0) / area, 1 / dz};
  }

  private Point lag(int x, int y, int z) {
    return new Point(x * alongX.x() + y * alongY.x(), x * alongX.y() + y * alongY.y(), z * dz);
  }
}
