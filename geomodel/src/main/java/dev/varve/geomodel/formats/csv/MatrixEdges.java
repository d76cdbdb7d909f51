package dev.varve.geomodel.formats.csv;

import dev.varve.geomodel.formats.input.DecimalMark;
import dev.varve.geomodel.formats.spi.GridBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The first rows and columns of a matrix, which show whether all its numbers are cells. */
final class MatrixEdges {
  private static final int MOST_SAMPLED = 1000;
  private static final int MOST_POINT_COLUMNS = 10;
  // No map has so many facies in a row by chance.
  private static final int LONG_RUN = 5;
  // Coordinates mostly exceed this, and codes and probabilities do not.
  private static final double LARGE = 10;

  private final DecimalMark mark;
  private final List<double[]> firstRows = new ArrayList<>();
  private final List<DoubleStream.Builder> builders =
      List.of(DoubleStream.builder(), DoubleStream.builder());
  private final Set<Double> inner = new HashSet<>();
  private double[][] firstColumns = {};

  MatrixEdges(DecimalMark mark) {
    this.mark = mark;
  }

  /** Takes the next row. */
  void add(List<String> row) {
    for (int i = 0; i < 2; i++) {
      builders.get(i).add(i < row.size() ? mark.parse(row.get(i)) : Double.NaN);
    }
    for (int i = 1; !firstRows.isEmpty() && i < row.size() && row.size() <= MOST_SAMPLED; i++) {
      if (inner.size() < MOST_SAMPLED) {
        inner.add(mark.parse(row.get(i)));
      }
    }
    if (firstRows.size() < (row.size() > MOST_POINT_COLUMNS ? 2 : MOST_SAMPLED)) {
      firstRows.add(row.stream().mapToDouble(mark::parse).toArray());
    }
  }

  /** Ends the rows, of which so many columns count. */
  void finish(int columns) {
    firstRows.replaceAll(row -> Arrays.copyOf(row, columns));
    firstColumns = builders.stream().map(one -> one.build().toArray()).toArray(double[][]::new);
  }

  /** The first row without its first field. */
  double[] top() {
    return rest(firstRows.get(0));
  }

  /** The first column without its first field. */
  double[] left() {
    return rest(firstColumns[0]);
  }

  /** The whole first column. */
  double[] firstColumn() {
    return firstColumns[0];
  }

  /** Whether both edges rise or fall evenly, and hardly by chance. */
  boolean areEven() {
    double[] top = top();
    double[] left = left();
    boolean twoByTwo = Arrays.equals(top, new double[] {0, 1}) && Arrays.equals(top, left);
    return twoByTwo || (isEven(top) && isEven(left) && Math.max(top.length, left.length) > 2);
  }

  /** Whether both edges count from 0 or 1. */
  boolean areCounts() {
    return isCount(top()) && isCount(left());
  }

  /** Why some of the numbers may not be cells, if so. */
  Optional<String> doubt() {
    double[] row = firstRows.get(0);
    double[] nextRow = firstRows.get(Math.min(1, firstRows.size() - 1));
    boolean noCorner = Double.isNaN(row[0]);
    if (arePoints()) {
      return Optional.of("the rows look like points, with coordinates in the first columns");
    }
    if ((noCorner && isMonotonic(top()) && isMonotonic(left()) && top().length + left().length > 4)
        || (areLabels(top(), rest(nextRow)) && isEven(left()) && left().length > 1)
        || (areLabels(left(), rest(firstColumns[1])) && isEven(top()) && top().length > 1)) {
      return Optional.of("the first row and the first column look like labels");
    }
    if (areLabels(row, nextRow) || (noCorner && areLabels(top(), rest(nextRow)))) {
      return Optional.of("the first row looks like the labels of the columns");
    }
    return areLabels(firstColumns[0], firstColumns[1])
        ? Optional.of("the first column looks like the labels of the rows")
        : Optional.empty();
  }

  /** Whether the first row or column counts from 0, which is too short to be sure of. */
  boolean mayCount() {
    return (firstRows.size() > 1 && countsAlone(firstRows.get(0), firstRows.get(1)))
        || countsAlone(firstColumns[0], firstColumns[1]);
  }

  private static boolean countsAlone(double[] edge, double[] next) {
    return edge.length > 2 && edge[0] == 0 && isCount(edge) && !isEven(next);
  }

  /** Labels rise evenly where the next row or column does not, as it would in a trend. */
  private boolean areLabels(double[] edge, double[] next) {
    if (edge.length < 3 || !isEven(edge) || isEven(next) || Math.abs(edge[1] - edge[0]) < 0.5) {
      return false;
    }
    long same = IntStream.range(0, edge.length).filter(i -> edge[i] == next[i]).count();
    double highest = Math.max(edge[0], edge[edge.length - 1]);
    return edge.length >= LONG_RUN
        ? 2 * same <= edge.length
        : (isCount(edge) || highest >= LARGE) && !inner.contains(highest);
  }

  /** Points make a narrow table, in which no two rows start alike. */
  private boolean arePoints() {
    int rows = firstRows.size();
    int last = firstRows.get(0).length - 1;
    if (rows < 2 || last < 2 || last >= MOST_POINT_COLUMNS || distinct(0, 3) < rows) {
      return false;
    }
    long values =
        IntStream.range(0, 3)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(column(i)))
            .distinct()
            .count();
    boolean endInCodes = rows >= 50 && 5 * distinct(last, last + 1) < values;
    boolean areLarge = medianSize(column(0)) >= LARGE && medianSize(column(1)) >= LARGE;
    return fillLattice(rows, last)
        || endInCodes
        || (areLarge && last < 5 && rows > 2 * last && values > rows)
        || (values > 3 && areUnlike(column(0), column(last)) && areUnlike(column(1), column(last)));
  }

  /** Whether the first two or three columns hold every combination of their values once. */
  private boolean fillLattice(int rows, int last) {
    long nx = distinct(0, 1);
    long ny = distinct(1, 2);
    boolean map = nx > 1 && ny > 1 && nx * ny == rows && distinct(0, 2) == rows;
    boolean block = last > 2 && nx * ny > 1 && nx * ny < rows && nx * ny * distinct(2, 3) == rows;
    return rows >= 6 && (map || block) && isLattice(column(0)) && isLattice(column(1));
  }

  private static boolean isLattice(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite) && Lattice.Axis.of(values).isPresent();
  }

  private static boolean areUnlike(double[] one, double[] other) {
    double a = medianSize(one);
    double b = medianSize(other);
    return Math.max(a, b) >= LARGE && Math.max(a, b) > 4 * Math.min(a, b);
  }

  private static double medianSize(double[] values) {
    // A mark of no data is large, but is no coordinate.
    return Arrays.stream(values)
        .map(value -> GridBuilder.isUsualNoData(value) ? 0 : Math.abs(value))
        .sorted()
        .toArray()[values.length / 2];
  }

  private double[] column(int column) {
    return firstRows.stream().mapToDouble(row -> row[column]).toArray();
  }

  /** The number of different rows within some columns. */
  private long distinct(int from, int to) {
    return firstRows.stream()
        .map(row -> Arrays.toString(Arrays.copyOfRange(row, from, to)))
        .distinct()
        .count();
  }

  /** Whether values count from 0 or from 1. */
  static boolean isCount(double[] values) {
    return values.length > 0
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }

  private static boolean isEven(double[] values) {
    return isMonotonic(values)
        && Lattice.Axis.of(values).filter(axis -> axis.count() == values.length).isPresent();
  }

  private static boolean isMonotonic(double[] values) {
    return values.length > 0
        && Arrays.stream(values).allMatch(value -> Math.abs(value) < 1e15)
        && IntStream.range(1, values.length)
            .allMatch(i -> (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
  }

  private static double[] rest(double[] values) {
    return Arrays.copyOfRange(values, 1, values.length);
  }
}
