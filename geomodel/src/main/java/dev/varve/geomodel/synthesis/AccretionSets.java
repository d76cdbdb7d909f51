package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.GridSpec;

/**
 * What migrating channels leave in a grid. Each position of a channel erodes down to its bed and
 * fills up again, so a cell belongs to the set during which the inner bank last passed it.
 */
final class AccretionSets {
  static final byte FLOODPLAIN = 0;
  static final byte SAND = 1;
  static final byte DRAPE = 2;
  static final byte ABANDONED = 3;

  /** Where a river lies in the grid, and its size, in cells. */
  record Belt(
      Valley valley, double period, double offset, double top, double width, double thickness) {}

  // A cell holds UNTOUCHED, PLUG, or twice its set's number, plus 1 if drapes reach its depth.
  private static final int UNTOUCHED = 0;
  private static final int PLUG = -1;

  /** The farthest that the deepest line lies towards the cut bank, in half widths. */
  private static final double MOST_SKEW = 0.65;

  private static final double SKEW_PER_RATE = 5;

  private final GridSpec spec;
  private final double drapeDepth;
  private final int[] cells;
  private int set = 1;

  /** An empty floodplain. Drapes will reach down the share {@code drapeDepth} of a bar. */
  AccretionSets(GridSpec spec, double drapeDepth) {
    this.spec = spec;
    this.drapeDepth = drapeDepth;
    this.cells = new int[spec.cells()];
  }

  /** Ends the present set with a drape. */
  void drape() {
    set++;
  }

  /** Ends the present set without a drape: only consecutive sets have one between them. */
  void avulse() {
    set += 2;
  }

  /** Fills a reach with sand of the present set. */
  void accrete(Belt belt, MigratingRiver.Reach reach) {
    fill(belt, reach, false);
  }

  /** Fills a reach with the mud of an abandoned channel. */
  void plug(Belt belt, MigratingRiver.Reach reach) {
    fill(belt, reach, true);
  }

  private void fill(Belt belt, MigratingRiver.Reach reach, boolean plug) {
    Valley valley = belt.valley();
    double width = belt.width();
    for (int i = 1; i < reach.along().length; i++) {
      double along = width * reach.along()[i - 1];
      along -= belt.period() * Math.rint(along / belt.period());
      double across = belt.offset() + width * reach.across()[i - 1];
      if (Math.abs(along) < valley.halfLength() + 2 * width
          && Math.abs(across) < valley.halfWidth() + 2 * width) {
        double nextAlong = along + width * (reach.along()[i] - reach.along()[i - 1]);
        double nextAcross = belt.offset() + width * reach.across()[i];
        double x = valley.x(along, across);
        double y = valley.y(along, across);
        double dx = valley.x(nextAlong, nextAcross) - x;
        double dy = valley.y(nextAlong, nextAcross) - y;
        double skew = Math.max(-MOST_SKEW, Math.min(MOST_SKEW, SKEW_PER_RATE * reach.rate()[i]));
        paint(belt, new Segment(x, y, dx, dy), skew, plug);
      }
    }
  }

  /** Fills the channel around one segment: steep at the cut bank, gentle on the bar. */
  private void paint(Belt belt, Segment segment, double skew, boolean plug) {
    double half = belt.width() / 2;
    double length = Math.sqrt(segment.dx() * segment.dx() + segment.dy() * segment.dy());
    double east = segment.dx() / length;
    double north = segment.dy() / length;
    int highest = Math.min(spec.nz() - 1, (int) Math.floor(belt.top()));
    double drapeBase = belt.top() - drapeDepth * belt.thickness();
    Segment.Bounds box = segment.bounds(spec, half);
    for (int y = box.firstY(); y <= box.lastY(); y++) {
      for (int x = box.firstX(); x <= box.lastX(); x++) {
        double ahead = (x - segment.x0()) * east + (y - segment.y0()) * north;
        double beyond = (ahead < 0 ? -ahead : ahead > length ? ahead - length : 0) / half;
        double left = ((y - segment.y0()) * east - (x - segment.x0()) * north) / half;
        double upBank = left > skew ? (left - skew) / (1 - skew) : (skew - left) / (1 + skew);
        double bed = belt.top() - belt.thickness() * (1 - upBank * upBank - beyond * beyond);
        for (int z = highest; z >= 0 && z > bed; z--) {
          cells[(z * spec.ny() + y) * spec.nx() + x] =
              plug ? PLUG : 2 * set + (z > drapeBase ? 1 : 0);
        }
      }
    }
  }

  /** The facies of every cell. Drapes are one cell thick, since real ones are thinner still. */
  byte[] facies() {
    byte[] facies = new byte[cells.length];
    int layer = spec.nx() * spec.ny();
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] == UNTOUCHED || cells[cell] == PLUG) {
        facies[cell] = cells[cell] == PLUG ? ABANDONED : FLOODPLAIN;
      } else {
        boolean draped =
            cells[cell] % 2 == 1
                && (endsSet(cell, 1, spec.nx())
                    || endsSet(cell, spec.nx(), spec.ny())
                    || endsSet(cell, layer, spec.nz()));
        facies[cell] = draped ? DRAPE : SAND;
      }
    }
    return facies;
  }

  /**
   * Whether, along one axis, a cell has the next set on one side and its own on the other. So
   * drapes pinch out with their sets, and do not merge into a mass where a bank moved slowly.
   */
  private boolean endsSet(int cell, int stride, int size) {
    int position = cell / stride % size;
    int own = cells[cell] / 2;
    int before = position > 0 ? cells[cell - stride] / 2 : own;
    int after = position < size - 1 ? cells[cell + stride] / 2 : own;
    return (before == own && after == own + 1) || (after == own && before == own + 1);
  }
}
