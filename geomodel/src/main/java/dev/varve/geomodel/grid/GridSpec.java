package dev.varve.geomodel.grid;

import java.util.Objects;

/** The size and place of a regular grid. Cells are ordered x fastest, then y, then z. */
public final class GridSpec {
  // A class, not a record, so that it can gain properties without breaking a constructor.
  private final int nx;
  private final int ny;
  private final int nz;
  private final Point origin;
  private final Point cell;

  private GridSpec(int nx, int ny, int nz, Point origin, Point cell) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    this.origin = origin;
    this.cell = cell;
    if (nx < 1 || ny < 1 || nz < 1) {
      throw new InputException("the grid " + this + " has no cells", "give sizes of at least 1");
    }
    if ((double) nx * ny * nz > 2e9) {
      throw new InputException(
          "the grid " + this + " has more than 2,000,000,000 cells", "use a coarser grid");
    }
    if (!origin.isFinite() || !cell.isFinite() || cell.x() <= 0 || cell.y() <= 0 || cell.z() <= 0) {
      throw new InputException(
          "the origin " + origin + " and cell size " + cell + " do not make a grid",
          "give finite numbers, and cell sizes above 0");
    }
  }

  /** A map of unit cells at the origin. */
  public static GridSpec of(int nx, int ny) {
    return of(nx, ny, 1);
  }

  /** A block of unit cells at the origin. */
  public static GridSpec of(int nx, int ny, int nz) {
    return new GridSpec(nx, ny, nz, new Point(0, 0, 0), new Point(1, 1, 1));
  }

  /** This grid, with the outer corner of its first cell at the given place. */
  public GridSpec withOrigin(double x, double y, double z) {
    return new GridSpec(nx, ny, nz, new Point(x, y, z), cell);
  }

  /** This grid, with cells of the given size. */
  public GridSpec withCell(double dx, double dy, double dz) {
    return new GridSpec(nx, ny, nz, origin, new Point(dx, dy, dz));
  }

  /** The number of cells along x. */
  public int nx() {
    return nx;
  }

  /** The number of cells along y. */
  public int ny() {
    return ny;
  }

  /** The number of cells along z. */
  public int nz() {
    return nz;
  }

  /** The outer corner of the first cell. */
  public Point origin() {
    return origin;
  }

  /** The size of a cell. */
  public Point cell() {
    return cell;
  }

  /** The number of cells. */
  public int cells() {
    return nx * ny * nz;
  }

  /** The position of a cell in the grid's order. */
  public int index(int x, int y, int z) {
    Objects.checkIndex(x, nx);
    Objects.checkIndex(y, ny);
    Objects.checkIndex(z, nz);
    return (z * ny + y) * nx + x;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridSpec that
        && nx == that.nx
        && ny == that.ny
        && nz == that.nz
        && origin.equals(that.origin)
        && cell.equals(that.cell);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nx, ny, nz, origin, cell);
  }

  /** The size as the command line spells it, such as {@code 64x64} or {@code 32x32x16}. */
  @Override
  public String toString() {
    return nx + "x" + ny + (nz == 1 ? "" : "x" + nz);
  }
}
