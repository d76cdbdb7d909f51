package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.formats.input.InputFile;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.MetadataTag;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Makes a grid of the arrays in a ROFF file. A grid of equal boxes comes out as a regular one. */
record RoffGeometry(InputFile file, RoffHeader header) {
  /** The entry of a {@link MetadataTag} with a regular grid's origin, cell size and rotation. */
  static final String REGULAR = "regular";

  private static final String LINES = "cornerLines.data";
  private static final String DEPTHS = "zvalues.data";
  private static final String SPLITS = "zvalues.splitEnz";
  private static final String ACTIVE = "active.data";

  /** Whether the file places its cells. A file of properties alone does not. */
  boolean isGiven() {
    return header.has(LINES) || header.has(DEPTHS);
  }

  /** Unit cells in depth. */
  GridSpec size() {
    int nx = count(header.get("dimensions.nX", 1)[0]);
    int ny = count(header.get("dimensions.nY", 1)[0]);
    int nz = count(header.get("dimensions.nZ", 1)[0]);
    return checked(() -> GridSpec.of(nx, ny, nz).withDepth(true));
  }

  /** The grid with its place, its active cells and its sub-grids. */
  GridSpec spec() {
    GridSpec placed = isGiven() ? placed(size()) : size();
    List<Integer> layers =
        Arrays.stream(header.all("subgrids.nLayers")).mapToObj(this::count).toList();
    GridSpec spec = checked(() -> placed.withSubgrids(layers));
    if (!header.has(ACTIVE)) {
      return spec;
    }
    double[] flags = header.get(ACTIVE, spec.cells());
    BitSet active = new BitSet(flags.length);
    for (int i = 0; i < flags.length; i++) {
      active.set(RoffNodes.cell(spec, i), flags[i] != 0);
    }
    return spec.withActive(active);
  }

  private GridSpec placed(GridSpec size) {
    double[] lines = header.get(LINES, 6 * (size.nx() + 1L) * (size.ny() + 1L));
    double[] splits = header.get(SPLITS, RoffNodes.count(size));
    for (double split : splits) {
      if (split != 1 && split != 2 && split != 4 && split != 8) {
        throw file.fault("splitEnz holds " + split + ", not 1, 2, 4 or 8", RoffInput.EXPORT_AGAIN);
      }
    }
    double[] depths = header.get(DEPTHS, (long) Arrays.stream(splits).sum());
    double[] offset = new double[3];
    double[] scale = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      char letter = "xyz".charAt(axis);
      offset[axis] = header.getOr("translate." + letter + "offset", 0);
      scale[axis] = header.getOr("scale." + letter + "scale", axis == 2 ? -1 : 1);
    }
    Optional<GridSpec> exact = tagged(size).filter(grid -> isWrittenAs(grid, offset, scale));
    if (exact.isPresent()) {
      return exact.get();
    }
    if (size.cells() > Integer.MAX_VALUE / 8 - 1) {
      throw file.fault("a grid of " + size + " has too many corners", "export a coarser grid");
    }
    double[] coord = new double[lines.length];
    for (int i = 0; i < lines.length; i++) {
      // Adding zero turns -0.0 into 0.0.
      coord[RoffNodes.coordIndex(size, i)] = (lines[i] + offset[i % 3]) * scale[i % 3] + 0.0;
    }
    double[] zcorn = new double[8 * size.cells()];
    int first = 0;
    for (int node = 0; node < splits.length; node++) {
      for (int side = 0; side < 8; side++) {
        if (RoffNodes.isInside(size, node, side)) {
          double z = depths[first + RoffNodes.slot((int) splits[node], side)];
          zcorn[RoffNodes.zcornIndex(size, node, side)] = (z + offset[2]) * scale[2] + 0.0;
        }
      }
      first += (int) splits[node];
    }
    int surface = 4 * size.nx() * size.ny();
    if (Arrays.stream(zcorn, 0, surface).sum()
        > Arrays.stream(zcorn, zcorn.length - surface, zcorn.length).sum()) {
      throw file.fault(
          "with a zscale of " + scale[2] + ", the grid's top lies below its base",
          "export it with z as depth");
    }
    return checked(() -> CornerPoints.fit(size, coord, zcorn));
  }

  /** The regular grid that Varve wrote, whose numbers single precision would blur. */
  private Optional<GridSpec> tagged(GridSpec size) {
    MetadataTag tag = MetadataTag.find(file);
    double[] n = tag.numbers(REGULAR);
    if (n.length != 7 || n[3] <= 0 || n[4] <= 0 || n[5] <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        size.withOrigin(n[0], n[1], n[2])
            .withCell(n[3], n[4], n[5])
            .withRotation(n[6])
            .withDepth(!tag.has(MetadataTag.ELEVATION)));
  }

  /** Whether the file's arrays are still those of a grid, so that an edit is never overlooked. */
  private boolean isWrittenAs(GridSpec grid, double[] offset, double[] scale) {
    RoffNodes nodes = new RoffNodes(grid);
    return Arrays.equals(offset, new double[] {nodes.offset(0), nodes.offset(1), 0})
        && Arrays.equals(scale, new double[] {1, 1, -1})
        && agree(header.all(LINES), nodes.cornerLines())
        && agree(header.all(DEPTHS), nodes.elevations());
  }

  private static boolean agree(double[] found, DoubleStream expected) {
    PrimitiveIterator.OfDouble values = expected.iterator();
    for (double value : found) {
      if (!values.hasNext()
          || !(Math.abs(values.nextDouble() - value) <= Math.ulp((float) value) + 1e-8)) {
        return false;
      }
    }
    return true;
  }

  private int count(double value) {
    if (!Numbers.isInt(value)) {
      throw file.fault(value + " is not a number of cells", RoffInput.EXPORT_AGAIN);
    }
    return (int) value;
  }

  private GridSpec checked(Supplier<GridSpec> grid) {
    try {
      return grid.get();
    } catch (InputException e) {
      throw file.fault(String.valueOf(e.getMessage()), RoffInput.EXPORT_AGAIN);
    }
  }
}
