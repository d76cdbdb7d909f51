package dev.varve.geomodel.formats.roff;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.formats.spi.CornerPoints;
import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Corners;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A grid's geometry in ROFF's order, in which k runs fastest and upwards, then j, then i.
 *
 * <p>Eight cells meet at a node. Bits 0, 1 and 2 of a <i>side</i> choose the one at higher i, at
 * higher j, and above. A node's <i>split</i> is the number of depths that it has: 1 for all sides,
 * 2 for below and above, 4 for the columns around it, or 8.
 */
final class RoffNodes {
  private final GridSpec spec;
  private final double[] coord;
  private final double[] zcorn;

  /** The nodes of a grid in depth or in elevation. */
  RoffNodes(GridSpec grid) {
    spec = grid.isDepth() ? grid : CornerPoints.flipped(grid);
    coord = spec.corners().map(Corners::coord).orElseGet(() -> verticalPillars(spec));
    zcorn = spec.corners().map(Corners::zcorn).orElse(new double[0]);
  }

  /** The number of nodes. */
  static long count(GridSpec size) {
    return (size.nx() + 1L) * (size.ny() + 1L) * (size.nz() + 1L);
  }

  /** The {@link GridSpec#index} of the cell at a position in ROFF's order. */
  static int cell(GridSpec spec, int position) {
    int column = position / spec.nz();
    int z = LayerOrder.layer(spec, position % spec.nz());
    return spec.index(column / spec.ny(), column % spec.ny(), z);
  }

  /** The index in COORD of the number at a position in "cornerLines", which has the base first. */
  static int coordIndex(GridSpec size, int position) {
    int pillar = position / 6;
    int across = size.ny() + 1;
    return 6 * (pillar % across * (size.nx() + 1) + pillar / across) + (position + 3) % 6;
  }

  /** The index in ZCORN of a node's side. A side outside the grid takes the nearest inside. */
  static int zcornIndex(GridSpec size, int node, int side) {
    int pillar = node / (size.nz() + 1);
    int x = inside(2 * (pillar / (size.ny() + 1)) - 1 + (side & 1), size.nx());
    int y = inside(2 * (pillar % (size.ny() + 1)) - 1 + ((side >> 1) & 1), size.ny());
    int z = inside(2 * (size.nz() - node % (size.nz() + 1)) - (side >> 2), size.nz());
    return (z * 2 * size.ny() + y) * 2 * size.nx() + x;
  }

  /** Whether there is a cell on this side of a node. */
  static boolean isInside(GridSpec size, int node, int side) {
    int pillar = node / (size.nz() + 1);
    return pillar / (size.ny() + 1) != (side & 1) * size.nx()
        && pillar % (size.ny() + 1) != ((side >> 1) & 1) * size.ny()
        && node % (size.nz() + 1) != (side >> 2) * size.nz();
  }

  /** Which of a node's depths belongs to a side. */
  static int slot(int split, int side) {
    return split == 2 ? side >> 2 : side % split;
  }

  /** The middle of the grid along x (0) or y (1), from which single precision reaches furthest. */
  float offset(int axis) {
    DoubleSummaryStatistics range =
        IntStream.range(0, coord.length / 3)
            .mapToDouble(i -> coord[3 * i + axis])
            .summaryStatistics();
    return (float) ((range.getMin() + range.getMax()) / 2);
  }

  /** The values of "cornerLines", about the offsets and in elevation. */
  DoubleStream cornerLines() {
    double[] offsets = {offset(0), offset(1), 0};
    return IntStream.range(0, coord.length)
        .mapToDouble(i -> (i % 3 == 2 ? -1 : 1) * coord[coordIndex(spec, i)] - offsets[i % 3]);
  }

  /** The least split of each node. */
  IntStream splits() {
    return IntStream.range(0, (int) count(spec)).map(this::split);
  }

  /** The elevations of each node, as many as its split. */
  DoubleStream elevations() {
    return IntStream.range(0, (int) count(spec))
        .asDoubleStream()
        .mapMulti(
            (node, sink) -> {
              int split = split((int) node);
              for (int slot = 0; slot < split; slot++) {
                sink.accept(elevation((int) node, split == 2 ? 4 * slot : slot));
              }
            });
  }

  private int split(int node) {
    boolean fault = false;
    boolean gap = false;
    for (int side = 1; side < 8 && zcorn.length > 0; side++) {
      fault |= elevation(node, side) != elevation(node, side & 4);
      gap |= elevation(node, side) != elevation(node, side & 3);
    }
    return (fault ? 4 : 1) * (gap ? 2 : 1);
  }

  private float elevation(int node, int side) {
    int layers = spec.nz() - node % (spec.nz() + 1);
    return (float)
        -(zcorn.length > 0
            ? zcorn[zcornIndex(spec, node, side)]
            : spec.origin().z() + layers * spec.cell().z());
  }

  private static int inside(int corner, int cells) {
    return Math.max(0, Math.min(corner, 2 * cells - 1));
  }

  private static double[] verticalPillars(GridSpec spec) {
    double base = spec.origin().z() + spec.nz() * spec.cell().z();
    DoubleStream.Builder coord = DoubleStream.builder();
    for (int j = 0; j <= spec.ny(); j++) {
      for (int i = 0; i <= spec.nx(); i++) {
        int x = Math.min(i, spec.nx() - 1);
        int y = Math.min(j, spec.ny() - 1);
        Point top = Points.corner(spec, spec.index(x, y, 0), i - x + 2 * (j - y));
        coord.add(top.x()).add(top.y()).add(top.z()).add(top.x()).add(top.y()).add(base);
      }
    }
    return coord.build().toArray();
  }
}
