package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;
import java.util.SplittableRandom;

/**
 * Channels and lobes in mud, as they are laid down in a basin. Channels cut lobes, whichever came
 * first. Lengths are in cells.
 */
final class Fan {
  static final byte MUD = 0;
  static final byte CHANNEL = 1;
  static final byte LOBE = 2;

  /** Any narrower, and a diagonal channel falls apart into cells that touch only at corners. */
  private static final double LEAST_HALF_WIDTH = 0.72;

  /** A lobe's half width along it is this times s * sqrt(1 - s), which peaks at s = 2/3. */
  private static final double TEARDROP = 1.5 * Math.sqrt(3);

  /** A place {@code down} from the source's edge and {@code left} of the basin's axis. */
  record Place(double down, double left) {
    /** The place at a distance from this one, on a heading in turns to the left of the axis. */
    Place moved(double heading, double distance) {
      return new Place(
          down + distance * Wave.sine(heading + 0.25), left + distance * Wave.sine(heading));
    }
  }

  /** The width and thickness of a body. */
  record Size(double width, double thickness) {
    Size times(double factor) {
      return new Size(width * factor, thickness * factor);
    }
  }

  private final GridSpec spec;
  private final Basin basin;
  private final byte[] cells;
  private final int[] counts = new int[3];

  Fan(GridSpec spec, Basin basin) {
    this.spec = spec;
    this.basin = basin;
    cells = new byte[spec.cells()];
    counts[MUD] = cells.length;
  }

  byte[] cells() {
    return cells;
  }

  double proportion(byte facies) {
    return counts[facies] / (double) cells.length;
  }

  /** Bends about the x axis, from before 0 to beyond {@code length}. */
  static Centreline bends(
      double length, double wavelength, double amplitude, SplittableRandom random) {
    Valley straight = new Valley((int) length + 2, 1, 1, 0);
    return Centreline.meander(straight, 0, wavelength, amplitude, 0, random);
  }

  /** Cuts a flat-topped lens from the layer {@code top} down, between two places. */
  void channel(Place from, Place to, int top, Size size) {
    Segment segment = between(from, to);
    double half = Math.max(LEAST_HALF_WIDTH, size.width() / 2);
    Segment.Bounds box = segment.bounds(spec, half);
    for (int y = box.firstY(); y <= box.lastY(); y++) {
      for (int x = box.firstX(); x <= box.lastX(); x++) {
        double inside = 1 - segment.squaredDistance(x, y) / (half * half);
        if (inside > 0) {
          fill(x, y, top - extraLayers(size.thickness() * Math.sqrt(inside)), top, CHANNEL);
        }
      }
    }
  }

  /**
   * Builds a mound from the layer {@code base} up. In plan it is a teardrop that widens from its
   * root, and {@code heading} is in turns to the left of the basin's axis.
   */
  void lobe(Place root, double heading, double length, int base, Size size) {
    Segment unit = between(root, root.moved(heading, 1));
    Segment axis = new Segment(unit.x0(), unit.y0(), length * unit.dx(), length * unit.dy());
    double half = size.width() / 2;
    Segment.Bounds box = axis.bounds(spec, half);
    for (int y = box.firstY(); y <= box.lastY(); y++) {
      for (int x = box.firstX(); x <= box.lastX(); x++) {
        double along = ((x - unit.x0()) * unit.dx() + (y - unit.y0()) * unit.dy()) / length;
        double across = ((y - unit.y0()) * unit.dx() - (x - unit.x0()) * unit.dy()) / half;
        double inside = TEARDROP * TEARDROP * along * along * (1 - along) - across * across;
        if (along > 0 && inside > 0) {
          fill(x, y, base, base + extraLayers(size.thickness() * inside), LOBE);
        }
      }
    }
  }

  /** How many layers a thickness takes besides the first, which every body has. */
  static int extraLayers(double thickness) {
    return Math.max(0, (int) Math.round(thickness) - 1);
  }

  private void fill(int x, int y, int base, int top, byte facies) {
    for (int z = Math.max(0, base); z <= Math.min(top, spec.nz() - 1); z++) {
      int cell = spec.index(x, y, z);
      if (cells[cell] != CHANNEL) {
        counts[cells[cell]]--;
        counts[facies]++;
        cells[cell] = facies;
      }
    }
  }

  private Segment between(Place from, Place to) {
    double x = basin.x(from.down(), from.left());
    double y = basin.y(from.down(), from.left());
    return new Segment(x, y, basin.x(to.down(), to.left()) - x, basin.y(to.down(), to.left()) - y);
  }
}
