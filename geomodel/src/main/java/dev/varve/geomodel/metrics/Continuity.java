package dev.varve.geomodel.metrics;

import dev.varve.geomodel.arrays.Parallel;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.statistics.DeadEnds;
import dev.varve.geomodel.metrics.statistics.Distribution;
import dev.varve.geomodel.metrics.statistics.EffectivePermeability;
import dev.varve.geomodel.metrics.statistics.Geobodies;
import dev.varve.geomodel.metrics.statistics.Geobodies.Body;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Whether the sand runs through: what crosses a window, its dead ends, and its permeability. */
final class Continuity {
  private static final int MOST_WINDOWS = 128;
  private static final int MOST_CELLS_SOLVED = 1 << 21;
  private static final int LAYERS_FOR_DEAD_ENDS = 4;
  private static final List<String> AXES = List.of("x", "y", "z");

  /** One window's figures. The arrays run over the axes. */
  private record Measures(double sand, double[] crossing, double deadEnds, double[] permeability) {}

  /** One window's part in a weighted mean. */
  private record Term(double value, double weight) {}

  /** A weighted mean over windows, and their standard deviation about it. */
  private record Estimate(double mean, double deviation) {
    static Estimate of(List<Measures> windows, Function<Measures, Term> term) {
      List<Term> terms = windows.stream().map(term).filter(t -> !Double.isNaN(t.value)).toList();
      double total = terms.stream().mapToDouble(Term::weight).sum();
      double mean = terms.stream().mapToDouble(t -> t.weight * t.value).sum() / total;
      double squares =
          terms.stream().mapToDouble(t -> t.weight * Math.pow(t.value - mean, 2)).sum();
      return new Estimate(mean, Math.sqrt(squares / total));
    }
  }

  private final List<Measures> ensemble;
  private final List<Measures> reference;
  private final int independent;
  private final int[] extents;

  /**
   * Measures windows of one size. There may be none of the reference.
   *
   * @param independent how many of the ensemble's windows would not overlap
   * @param withFlow whether to find the permeability, which takes most of the time
   */
  Continuity(
      List<Window> ensemble, List<Window> reference, int independent, Sand sand, boolean withFlow) {
    this.ensemble = Parallel.map(ensemble.size(), i -> measure(ensemble.get(i), sand, withFlow));
    this.reference = Parallel.map(reference.size(), i -> measure(reference.get(i), sand, withFlow));
    this.independent = independent;
    extents = ensemble.get(0).extents();
  }

  /** The most windows of a size that one sample takes, which bounds the solver's work. */
  static int limit(GridSpec size) {
    int solved = MOST_CELLS_SOLVED / Math.min(size.cells(), EffectivePermeability.MOST_CELLS);
    return Math.min(Math.min(MOST_WINDOWS, solved), 2 * Windows.limit(size));
  }

  List<Figure> figures() {
    List<Integer> axes = IntStream.range(0, 3).filter(axis -> extents[axis] > 1).boxed().toList();
    List<Figure> figures = new ArrayList<>();
    for (int axis : axes) {
      // A window without sand counts only if no window has any: then nothing crosses.
      Function<Measures, Term> share =
          one -> new Term(one.crossing[axis], Math.max(one.sand, Double.MIN_NORMAL));
      figures.add(compare(Metric.CROSSING.of(AXES.get(axis)), share, mean -> mean));
    }
    figures.add(compare(Metric.DEAD_ENDS, one -> new Term(one.deadEnds, 1), mean -> mean));
    for (int axis : axes) {
      Function<Measures, Term> logarithm = one -> new Term(Math.log(one.permeability[axis]), 1);
      figures.add(compare(Metric.PERMEABILITY.of(AXES.get(axis)), logarithm, Math::exp));
    }
    return figures;
  }

  /** The sampling error comes from the spread between windows: replicates would take too long. */
  private Figure compare(Metric metric, Function<Measures, Term> term, DoubleUnaryOperator ofMean) {
    Estimate own = Estimate.of(ensemble, term);
    Estimate other = Estimate.of(reference, term);
    double target = ofMean.applyAsDouble(other.mean);
    double standardError =
        Math.hypot(
            Math.max(own.deviation, other.deviation) / Math.sqrt(independent),
            other.deviation / Math.sqrt(reference.size()));
    double samplingError = ofMean.applyAsDouble(other.mean + standardError) - target;
    return metric.matching(ofMean.applyAsDouble(own.mean), target, samplingError);
  }

  private static Measures measure(Window window, Sand sand, boolean withFlow) {
    Window mask = sand.mask(window);
    List<Body> bodies = new Geobodies(mask).list();
    double cells = cells(bodies, body -> true);
    double[] crossing = new double[3];
    Arrays.setAll(crossing, axis -> cells(bodies, body -> body.crosses(axis)) / Math.max(1, cells));
    double[] effective = {Double.NaN, Double.NaN, Double.NaN};
    if (withFlow) {
      EffectivePermeability permeability = new EffectivePermeability(mask);
      Arrays.setAll(effective, axis -> window.extents()[axis] > 1 ? permeability.along(axis) : 1);
    }
    int layers = Math.min(LAYERS_FOR_DEAD_ENDS, window.nz());
    DoubleStream deadEnds =
        IntStream.range(0, layers)
            .map(i -> (2 * i + 1) * window.nz() / (2 * layers))
            .mapToDouble(z -> DeadEnds.density(window.layer(z), mask.layer(z)));
    return new Measures(cells, crossing, Distribution.of(deadEnds).mean(), effective);
  }

  private static double cells(List<Body> bodies, Predicate<Body> which) {
    return bodies.stream().filter(which).mapToDouble(Body::size).sum();
  }
}
