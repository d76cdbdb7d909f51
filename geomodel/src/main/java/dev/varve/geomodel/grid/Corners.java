package dev.varve.geomodel.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * The shapes of a corner-point grid's cells, as Eclipse's COORD and ZCORN give them, in map
 * coordinates and depth. Immutable.
 */
public final class Corners implements Serializable {
  private static final long serialVersionUID = 1;

  private final int nx;
  private final int ny;
  private final int nz;
  private final double[] coord;
  private final double[] zcorn;

  private Corners(int nx, int ny, int nz, double[] coord, double[] zcorn) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    this.coord = coord;
    this.zcorn = zcorn;
  }

  /**
   * Corners from copies of the two arrays.
   *
   * @param coord x, y and depth of the top, then of the bottom, of each pillar; x runs fastest
   * @param zcorn the depth of each corner, as a block of 2 nx by 2 ny by 2 nz; x runs fastest
   */
  public static Corners of(int nx, int ny, int nz, double[] coord, double[] zcorn) {
    GridSpec size = GridSpec.of(nx, ny, nz);
    check("COORD", coord, 6 * (nx + 1L) * (ny + 1L), size);
    check("ZCORN", zcorn, 8L * size.cells(), size);
    return new Corners(nx, ny, nz, coord.clone(), zcorn.clone());
  }

  private static void check(String name, double[] values, long expected, GridSpec size) {
    if (values.length != expected) {
      throw new InputException(
          name + " has " + values.length + " values, but a grid of " + size + " needs " + expected,
          "export the grid again");
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InputException(name + " has a value that is not finite", "export the grid again");
    }
  }

  /** A copy of COORD. */
  public double[] coord() {
    return coord.clone();
  }

  /** A copy of ZCORN. */
  public double[] zcorn() {
    return zcorn.clone();
  }

  /**
   * One of a cell's eight corners. Bits 0, 1 and 2 of {@code corner} choose the side towards the
   * next cell along x, y and z.
   */
  public Point corner(int x, int y, int z, int corner) {
    Objects.checkIndex(x, nx);
    Objects.checkIndex(y, ny);
    Objects.checkIndex(z, nz);
    Objects.checkIndex(corner, 8);
    int dx = corner & 1;
    int dy = (corner >> 1) & 1;
    int dz = corner >> 2;
    double depth = zcorn[((2 * z + dz) * 2 * ny + 2 * y + dy) * 2 * nx + 2 * x + dx];
    int top = 6 * ((y + dy) * (nx + 1) + x + dx);
    double height = coord[top + 5] - coord[top + 2];
    double down = height == 0 ? 0 : (depth - coord[top + 2]) / height;
    return new Point(
        coord[top] + down * (coord[top + 3] - coord[top]),
        coord[top + 1] + down * (coord[top + 4] - coord[top + 1]),
        depth);
  }

  boolean hasSize(int nx, int ny, int nz) {
    return this.nx == nx && this.ny == ny && this.nz == nz;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Corners that
        && that.hasSize(nx, ny, nz)
        && Arrays.equals(coord, that.coord)
        && Arrays.equals(zcorn, that.zcorn);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nx, ny, nz, Arrays.hashCode(coord), Arrays.hashCode(zcorn));
  }
}
