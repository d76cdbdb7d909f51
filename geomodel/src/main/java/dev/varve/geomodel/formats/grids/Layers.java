package dev.varve.geomodel.formats.grids;

import dev.varve.geomodel.formats.eclipse.Geometry;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Point;
import java.util.BitSet;

/** The same regular grid seen from the other side: in depth for elevation, and the reverse. */
final class Layers {
  private Layers() {}

  /** The index of a cell when the layers are counted from the other end. */
  static int opposite(GridSpec spec, int index) {
    int layer = spec.nx() * spec.ny();
    return (spec.nz() - 1 - index / layer) * layer + index % layer;
  }

  /** The grid that fills the same space, where depth is minus elevation. */
  static GridSpec turned(GridSpec spec) {
    Point origin = spec.origin();
    double far = Geometry.tidy(-(origin.z() + spec.nz() * spec.cell().z()));
    GridSpec turned = spec.withDepth(!spec.isDepth()).withOrigin(origin.x(), origin.y(), far);
    if (spec.activeCells() == spec.cells()) {
      return turned;
    }
    BitSet active = new BitSet(spec.cells());
    for (int i = 0; i < spec.cells(); i++) {
      active.set(opposite(spec, i), spec.isActive(i));
    }
    return turned.withActive(active);
  }
}
