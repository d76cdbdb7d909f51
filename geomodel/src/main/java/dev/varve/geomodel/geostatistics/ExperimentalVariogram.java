package dev.varve.geomodel.geostatistics;

import dev.varve.geomodel.formats.spi.Points;
import dev.varve.geomodel.grid.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The variogram that data show: half the mean squared difference of pairs, in bins of distance. */
public record ExperimentalVariogram(List<Lag> lags) {
  /** One bin: its number, the mean distance of its pairs, their variogram, and their count. */
  public record Lag(int bin, double distance, double gamma, int pairs) {}

  /**
   * A normal score in a cell of a lattice. Only data of one group, such as a facies, make pairs.
   */
  public record Datum(int cell, int group, double score) {}

  private static final int BINS = 14;
  private static final double MOST_PAIRS = 2e7;
  private static final int FEWEST_PAIRS = 30;
  private static final int RANGES_TRIED = 400;

  /** Of pairs in one layer, up to half the extent. The bins widen from one cell on. */
  public static ExperimentalVariogram horizontal(CellLattice lattice, List<Datum> data) {
    double longest =
        Math.max(lattice.distance(lattice.nx(), 0, 0), lattice.distance(0, lattice.ny(), 0)) / 2;
    double shortest = Math.min(lattice.distance(1, 0, 0), lattice.distance(0, 1, 0));
    double factor = BINS / Math.log(Math.max(2, longest / shortest));
    int area = lattice.nx() * lattice.ny();
    return of(
        lattice,
        data,
        cell -> cell / area,
        distance -> (int) (factor * Math.log(Math.max(1, distance / shortest))),
        BINS);
  }

  /** Of pairs in one column, up to half the height, with a bin for each number of layers. */
  public static ExperimentalVariogram vertical(CellLattice lattice, List<Datum> data) {
    int area = lattice.nx() * lattice.ny();
    int bins = Math.min(lattice.nz(), lattice.nz() / 2 + 2);
    return of(
        lattice,
        data,
        cell -> cell % area,
        distance -> (int) Math.round(distance / lattice.dz()),
        bins);
  }

  /** That of the pairs of several, which were measured on one lattice in one way. */
  public static ExperimentalVariogram pooled(List<ExperimentalVariogram> all) {
    SortedMap<Integer, Lag> bins = new TreeMap<>();
    all.stream()
        .flatMap(one -> one.lags.stream())
        .forEach(
            lag ->
                bins.merge(
                    lag.bin(),
                    lag,
                    (a, b) -> {
                      double share = (double) b.pairs() / (a.pairs() + b.pairs());
                      return new Lag(
                          a.bin(),
                          a.distance() + share * (b.distance() - a.distance()),
                          a.gamma() + share * (b.gamma() - a.gamma()),
                          a.pairs() + b.pairs());
                    }));
    return new ExperimentalVariogram(List.copyOf(bins.values()));
  }

  /** The bins with enough pairs to be trusted. */
  public List<Lag> trusted() {
    return lags.stream().filter(lag -> lag.pairs() >= FEWEST_PAIRS).toList();
  }

  /** The range within bounds at which a model fits best. Short lags count most. */
  public double fit(Variogram model, double least, double most) {
    List<Lag> trusted = trusted();
    ToDoubleFunction<Double> misfit =
        range ->
            trusted.stream()
                .mapToDouble(
                    lag ->
                        lag.pairs()
                            / lag.distance()
                            * Math.pow(
                                lag.gamma() - 1 + model.correlation(lag.distance() / range), 2))
                .sum();
    return IntStream.rangeClosed(0, RANGES_TRIED)
        .mapToObj(i -> least * StrictMath.pow(most / least, (double) i / RANGES_TRIED))
        .min(Comparator.comparingDouble(misfit))
        .orElseThrow();
  }

  private static ExperimentalVariogram of(
      CellLattice lattice,
      List<Datum> data,
      IntUnaryOperator lineOf,
      DoubleToIntFunction binOf,
      int bins) {
    Map<Long, List<Datum>> byLine =
        data.stream()
            .collect(
                Collectors.groupingBy(
                    one -> (long) one.group() << 32 | lineOf.applyAsInt(one.cell()),
                    TreeMap::new,
                    Collectors.toList()));
    double all =
        byLine.values().stream().mapToDouble(some -> 0.5 * some.size() * some.size()).sum();
    int stride = (int) (all / MOST_PAIRS) + 1;
    double[] distances = new double[bins];
    double[] squares = new double[bins];
    int[] pairs = new int[bins];
    for (List<Datum> line : byLine.values()) {
      List<Point> places = line.stream().map(one -> lattice.place(one.cell())).toList();
      for (int i = 0; i < line.size(); i += stride) {
        for (int j = 0; j < i; j++) {
          Point lag = Points.minus(places.get(i), places.get(j));
          double distance = Math.sqrt(lag.x() * lag.x() + lag.y() * lag.y() + lag.z() * lag.z());
          int bin = binOf.applyAsInt(distance);
          if (bin < bins) {
            distances[bin] += distance;
            squares[bin] += Math.pow(line.get(i).score() - line.get(j).score(), 2) / 2;
            pairs[bin]++;
          }
        }
      }
    }
    return new ExperimentalVariogram(
        IntStream.range(0, bins)
            .filter(bin -> pairs[bin] > 0)
            .mapToObj(
                bin ->
                    new Lag(
                        bin, distances[bin] / pairs[bin], squares[bin] / pairs[bin], pairs[bin]))
            .toList());
  }
}
