package dev.varve.geomodel.formats.csv;

import static dev.varve.geomodel.formats.input.Numbers.tidy;

import dev.varve.geomodel.grid.GridSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The regular grid whose cells have some points as their centres.
 *
 * @param cells the cell of each point, which may repeat
 */
record Lattice(GridSpec spec, int[] cells) {
  // In cells. Coordinates are often written with two decimals, or in single precision.
  private static final double TOLERANCE = 0.03;
  private static final int MOST_CELLS_FOR_POINT = 1000;

  /** Equally spaced places along one axis. */
  record Axis(double first, double step, int count) {
    /** The axis that has all the values, if one has. It may have places without a value. */
    static Optional<Axis> of(double[] values) {
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      double first = sorted[0];
      double span = sorted[sorted.length - 1] - first;
      double[] gaps =
          IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).toArray();
      double noise = Math.max(1e-7, Arrays.stream(gaps).max().orElse(0) * 1e-3);
      double least = Arrays.stream(gaps).filter(gap -> gap > noise).min().orElse(1);
      // Gaps are counted one by one, so that the error of the least does not add up.
      double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / least)).sum();
      Axis axis = new Axis(first, steps == 0 ? 1 : span / steps, (int) steps + 1);
      return steps < 1e9 && Arrays.stream(sorted).allMatch(axis::has)
          ? Optional.of(axis)
          : Optional.empty();
    }

    int index(double value) {
      return (int) Math.rint((value - first) / step);
    }

    double edge() {
      return first - step / 2;
    }

    private boolean has(double value) {
      return Math.abs((value - first) / step - index(value)) <= TOLERANCE;
    }
  }

  /**
   * The lattice of at least one point, if there surely is one. A rotated lattice must be complete,
   * and its x axis runs along the first points.
   */
  static Optional<Lattice> of(double[] x, double[] y, double[] z) {
    Optional<Lattice> upright = of(x, y, z, 0).filter(Lattice::isConnected);
    if (upright.isPresent()) {
      return upright;
    }
    double angle = firstDirection(x, y);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double[] along = new double[x.length];
    double[] across = new double[x.length];
    Arrays.setAll(along, i -> x[i] * cos + y[i] * sin);
    Arrays.setAll(across, i -> y[i] * cos - x[i] * sin);
    // Any two wells lie on a line.
    return of(along, across, z, angle)
        .filter(
            turned -> turned.columns() > 2 && turned.listed().cardinality() == turned.spec.cells());
  }

  private static Optional<Lattice> of(double[] x, double[] y, double[] z, double angle) {
    Axis a = Axis.of(x).orElse(null);
    Axis b = Axis.of(y).orElse(null);
    Axis c = Axis.of(z).orElse(null);
    if (a == null
        || b == null
        || c == null
        || (double) a.count * b.count * c.count
            > Math.min(2e9, (double) MOST_CELLS_FOR_POINT * x.length)) {
      return Optional.empty();
    }
    GridSpec spec =
        GridSpec.of(a.count, b.count, c.count)
            .withCell(round(a.step), round(b.step), round(c.step))
            .withOrigin(
                round(a.edge() * Math.cos(angle) - b.edge() * Math.sin(angle)),
                round(a.edge() * Math.sin(angle) + b.edge() * Math.cos(angle)),
                round(c.edge()))
            .withRotation(round(Math.toDegrees(angle)));
    int[] cells = new int[x.length];
    Arrays.setAll(cells, i -> spec.index(a.index(x[i]), b.index(y[i]), c.index(z[i])));
    return Optional.of(new Lattice(spec, cells));
  }

  /** The number of places on the map that have a point. */
  int columns() {
    BitSet columns = new BitSet();
    Arrays.stream(cells).forEach(cell -> columns.set(cell % (spec.nx() * spec.ny())));
    return columns.cardinality();
  }

  private BitSet listed() {
    BitSet listed = new BitSet();
    Arrays.stream(cells).forEach(listed::set);
    return listed;
  }

  /** Any round coordinates fit some lattice, but only a grid's mostly have a neighbour in it. */
  private boolean isConnected() {
    BitSet listed = listed();
    int stride = 1;
    for (int count : new int[] {spec.nx(), spec.ny(), spec.nz()}) {
      int step = stride;
      long joined =
          listed.stream()
              .filter(
                  cell ->
                      (cell / step % count > 0 && listed.get(cell - step))
                          || (cell / step % count < count - 1 && listed.get(cell + step)))
              .count();
      if (count > 1 && 2 * joined <= listed.cardinality()) {
        return false;
      }
      stride *= count;
    }
    return true;
  }

  /** The direction from the first point to the last of those that follow it in a line. */
  private static double firstDirection(double[] x, double[] y) {
    double east = 0;
    double north = 0;
    for (int i = 1; i < x.length; i++) {
      double dx = x[i] - x[i - 1];
      double dy = y[i] - y[i - 1];
      if (dx * east + dy * north < 0.999 * Math.hypot(dx, dy) * Math.hypot(east, north)) {
        break;
      }
      east += dx;
      north += dy;
    }
    return Math.atan2(north, east);
  }

  /** Without the noise of coordinates that were written with eight decimals. */
  private static double round(double value) {
    double rounded = Math.rint(value * 1e5) / 1e5 + 0.0;
    return Math.abs(value) > 0.01 && Math.abs(rounded - value) < 1e-6 ? rounded : tidy(value);
  }
}
