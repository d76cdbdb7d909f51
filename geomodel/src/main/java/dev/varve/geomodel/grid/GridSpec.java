package dev.varve.geomodel.grid;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The size and place of a grid. Cells are ordered x fastest, then y, then z. Immutable. Units, map
 * axes and sub-grids do not count in {@link #equals}.
 */
public final class GridSpec implements Serializable {
  private static final long serialVersionUID = 1;

  // A class, not a record, so that it can gain properties without breaking a constructor.
  private final int nx;
  private final int ny;
  private final int nz;
  private final Frame frame;
  private final BitSet inactive;
  private final @Nullable Corners corners;
  private final Metadata metadata;

  private record Frame(Point origin, Point cell, double rotation, boolean isDepth)
      implements Serializable {}

  // What a file says of a grid beyond its cells. It moves none, so equals() leaves it out.
  private record Metadata(
      String mapUnit, String depthUnit, List<Double> mapAxes, List<Integer> subgrids)
      implements Serializable {
    static final Metadata NONE = new Metadata("", "", List.of(), List.of());
  }

  private GridSpec(
      int nx,
      int ny,
      int nz,
      Frame frame,
      BitSet inactive,
      @Nullable Corners corners,
      Metadata metadata) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    this.frame = frame;
    this.inactive = inactive;
    this.corners = corners;
    this.metadata = metadata;
    if (nx < 1 || ny < 1 || nz < 1) {
      throw new InputException("the grid " + this + " has no cells", "give sizes of at least 1");
    }
    if ((double) nx * ny * nz > 2e9) {
      throw new InputException(
          "the grid " + this + " has more than 2,000,000,000 cells", "use a coarser grid");
    }
    Point origin = frame.origin();
    Point cell = frame.cell();
    if (!origin.isFinite() || !cell.isFinite() || cell.x() <= 0 || cell.y() <= 0 || cell.z() <= 0) {
      throw new InputException(
          "the origin " + origin + " and cell size " + cell + " do not make a grid",
          "give finite numbers, and cell sizes above 0");
    }
    if (!Double.isFinite(frame.rotation())) {
      throw new InputException("the rotation is " + frame.rotation(), "give it in degrees");
    }
  }

  /** A map of unit cells at the origin. */
  public static GridSpec of(int nx, int ny) {
    return of(nx, ny, 1);
  }

  /** A block of unit cells at the origin, unrotated, in elevation, and all active. */
  public static GridSpec of(int nx, int ny, int nz) {
    Frame frame = new Frame(new Point(0, 0, 0), new Point(1, 1, 1), 0, false);
    return new GridSpec(nx, ny, nz, frame, new BitSet(), null, Metadata.NONE);
  }

  /** This grid, with the outer corner of its first cell at the given place. */
  public GridSpec withOrigin(double x, double y, double z) {
    return with(new Frame(new Point(x, y, z), cell(), rotation(), isDepth()));
  }

  /** This grid, with cells of the given size. */
  public GridSpec withCell(double dx, double dy, double dz) {
    return with(new Frame(origin(), new Point(dx, dy, dz), rotation(), isDepth()));
  }

  /** This grid, turned about its origin so that its x axis lies anticlockwise from east. */
  public GridSpec withRotation(double degrees) {
    // Adding zero turns -0.0 into 0.0, which equals() tells apart.
    return with(new Frame(origin(), cell(), degrees + 0.0, isDepth()));
  }

  /** This grid, with z as depth (layer 0 is the top) or as elevation (layer 0 is the bottom). */
  public GridSpec withDepth(boolean isDepth) {
    return with(new Frame(origin(), cell(), rotation(), isDepth));
  }

  /** This grid, in which just the cells whose {@link #index} is set are active. */
  public GridSpec withActive(BitSet active) {
    if (active.length() > cells()) {
      throw new IllegalArgumentException("cell " + (active.length() - 1) + " is not in " + this);
    }
    BitSet others = (BitSet) active.clone();
    others.flip(0, cells());
    return new GridSpec(nx, ny, nz, frame, others, corners, metadata);
  }

  /**
   * This grid in depth, with cells of the given shapes. These alone then place the wells; origin,
   * cell size and rotation stay as they are, for formats that hold only regular grids.
   */
  public GridSpec withCorners(Corners corners) {
    if (!corners.hasSize(nx, ny, nz)) {
      throw new IllegalArgumentException("the corners are not those of a grid of " + this);
    }
    return new GridSpec(nx, ny, nz, withDepth(true).frame, inactive, corners, metadata);
  }

  /**
   * This grid, with the units of its x and y, and of its z: each is {@code m}, {@code cm}, {@code
   * ft} or {@code usft}, or empty if it is not known. No coordinate changes.
   */
  public GridSpec withUnits(String mapUnit, String depthUnit) {
    for (String unit : List.of(mapUnit, depthUnit)) {
      if (!List.of("", "m", "cm", "ft", "usft").contains(unit)) {
        throw new InputException(
            "'" + unit + "' is not a unit of length", "give m, cm, ft or usft");
      }
    }
    return with(new Metadata(mapUnit, depthUnit, mapAxes(), subgrids()));
  }

  /**
   * This grid, with the six numbers of Eclipse's MAPAXES, or none. The grid stays in map
   * coordinates; the axes say in what local frame a simulator's file should hold it.
   */
  public GridSpec withMapAxes(List<Double> axes) {
    if (!axes.isEmpty() && (axes.size() != 6 || !axes.stream().allMatch(Double::isFinite))) {
      throw new InputException(axes + " are not map axes", "give six finite numbers, or none");
    }
    return with(new Metadata(mapUnit(), depthUnit(), List.copyOf(axes), subgrids()));
  }

  /** This grid, divided into sub-grids of so many layers each, from the top down; or undivided. */
  public GridSpec withSubgrids(List<Integer> layers) {
    if (!layers.isEmpty()
        && (layers.stream().anyMatch(n -> n < 1)
            || layers.stream().mapToLong(n -> n).sum() != nz)) {
      throw new InputException(
          "sub-grids of " + layers + " layers do not make the grid " + this,
          "give counts above 0 that sum to " + nz);
    }
    return with(new Metadata(mapUnit(), depthUnit(), mapAxes(), List.copyOf(layers)));
  }

  private GridSpec with(Metadata changed) {
    return new GridSpec(nx, ny, nz, frame, inactive, corners, changed);
  }

  private GridSpec with(Frame changed) {
    return new GridSpec(nx, ny, nz, changed, inactive, corners, metadata);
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
    return frame.origin();
  }

  /** The size of a cell. */
  public Point cell() {
    return frame.cell();
  }

  /** The angle from east to the grid's x axis, anticlockwise, in degrees. */
  public double rotation() {
    return frame.rotation();
  }

  /** Whether z is depth, which grows downwards, and not elevation. */
  public boolean isDepth() {
    return frame.isDepth();
  }

  /** Whether the cell at an {@link #index} is part of the model. */
  public boolean isActive(int index) {
    return !inactive.get(Objects.checkIndex(index, cells()));
  }

  /** The number of active cells. */
  public int activeCells() {
    return cells() - inactive.cardinality();
  }

  /** The shapes of the cells, if this is a corner-point grid. */
  public Optional<Corners> corners() {
    return Optional.ofNullable(corners);
  }

  /** The unit of x and y, or an empty text if it is not known. */
  public String mapUnit() {
    return metadata.mapUnit();
  }

  /** The unit of z, or an empty text if it is not known. */
  public String depthUnit() {
    return metadata.depthUnit();
  }

  /** The numbers of {@link #withMapAxes}, if the grid came with any. */
  public List<Double> mapAxes() {
    return metadata.mapAxes();
  }

  /** The layers in each sub-grid, from the top down, if the grid has sub-grids. */
  public List<Integer> subgrids() {
    return metadata.subgrids();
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
        && frame.equals(that.frame)
        && inactive.equals(that.inactive)
        && Objects.equals(corners, that.corners);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nx, ny, nz, frame);
  }

  /** The size as the command line spells it, such as {@code 64x64} or {@code 32x32x16}. */
  @Override
  public String toString() {
    return nx + "x" + ny + (nz == 1 ? "" : "x" + nz);
  }
}
