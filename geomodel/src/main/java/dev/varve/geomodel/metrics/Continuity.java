package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.Findings.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Whether the sand runs through: what crosses a window, its dead ends, and its permeability. */
final class Continuity {
  private static final int MOST_WINDOWS = 128;
  private static final int MOST_CELLS_SOLVED = 1 << 21;
  private static final int LAYERS_THINNED = 4;
  private static final List<String> AXES = List.of("x", "y", "z");

  /** One window's figures. The arrays run over the axes. */
  private record Window(double sand, double[] crossing, double deadEnds, double[] permeability) {}

  /** One window's part in a weighted mean. */
  private record Term(double value, double weight) {}

  /** A weighted mean over windows, and their standard deviation about it. */
  private record Estimate(double mean, double deviation) {
    static Estimate of(List<Window> windows, Function<Window, Term> part) {
      List<Term> terms = windows.stream().map(part).filter(t -> !Double.isNaN(t.value)).toList();
      double total = terms.stream().mapToDouble(Term::weight).sum();
      double mean = terms.stream().mapToDouble(t -> t.weight * t.value).sum() / total;
      double squares =
          terms.stream().mapToDouble(t -> t.weight * Math.pow(t.value - mean, 2)).sum();
      return new Estimate(mean, Math.sqrt(squares / total));
    }
  }

  private final List<Window> ours;
  private final List<Window> theirs;
  private final int independent;
  private final int[] extents;

  /**
   * Measures windows of one size. There may be none of the reference.
   *
   * @param independent how many of the ensemble's windows would not overlap
   * @param solves whether to find the permeability, which takes most of the time
   */
  Continuity(
      List<Block> ensemble, List<Block> reference, int independent, Sand sand, boolean solves) {
    ours = Parallel.map(ensemble.size(), i -> measure(ensemble.get(i), sand, solves));
    theirs = Parallel.map(reference.size(), i -> measure(reference.get(i), sand, solves));
    this.independent = independent;
    extents = ensemble.get(0).extents();
  }

  /** The most windows of a size that one sample takes, which bounds the solver's work. */
  static int limit(GridSpec size) {
    int solved = MOST_CELLS_SOLVED / Math.min(size.cells(), Permeability.MOST_CELLS);
    return Math.min(Math.min(MOST_WINDOWS, solved), 2 * Windows.limit(size));
  }

  List<Figure> figures() {
    List<Integer> axes = IntStream.range(0, 3).filter(axis -> extents[axis] > 1).boxed().toList();
    List<Figure> figures = new ArrayList<>();
    for (int axis : axes) {
      figures.add(
          figure(
              "crossing_" + AXES.get(axis),
              "Sand that crosses along " + AXES.get(axis),
              "The share of the sand in bodies that reach both ends of a window",
              // A window without sand has a say only if no window has any: then nothing crosses.
              one -> new Term(one.crossing[axis], Math.max(one.sand, Double.MIN_NORMAL)),
              mean -> mean,
              0,
              0.1));
    }
    figures.add(
        figure(
            "dead_ends",
            "Dead ends",
            "Channels that end in mid-field, for each 10,000 cells of a layer",
            one -> new Term(one.deadEnds, 1),
            mean -> mean,
            0.25,
            0.5));
    for (int axis : axes) {
      figures.add(
          figure(
              "permeability_" + AXES.get(axis),
              "Effective permeability along " + AXES.get(axis),
              "The geometric mean over windows, where sand has 100 and the rest 1",
              one -> new Term(Math.log(one.permeability[axis]), 1),
              Math::exp,
              0.1,
              0));
    }
    return figures;
  }

  /** Chance comes from the spread between windows, since more samples would need more solving. */
  private Figure figure(
      String name,
      String title,
      String meaning,
      Function<Window, Term> part,
      DoubleUnaryOperator shown,
      double relative,
      double absolute) {
    Estimate own = Estimate.of(ours, part);
    Estimate other = Estimate.of(theirs, part);
    double value = shown.applyAsDouble(own.mean);
    double ideal = shown.applyAsDouble(other.mean);
    double standardError =
        Math.hypot(
            Math.max(own.deviation, other.deviation) / Math.sqrt(independent),
            other.deviation / Math.sqrt(theirs.size()));
    double chance = shown.applyAsDouble(other.mean + standardError) - ideal;
    return new Figure(
        name,
        title,
        meaning + "; it should match the reference.",
        value,
        ideal,
        Scores.match(value, ideal, relative * ideal + absolute, chance));
  }

  private static Window measure(Block block, Sand sand, boolean solves) {
    Block alone = sand.alone(block);
    Bodies bodies = new Bodies(alone);
    double cells = bodies.list().stream().mapToDouble(Bodies.Body::size).sum();
    double[] crossing = new double[3];
    Arrays.setAll(crossing, axis -> crossingCells(bodies, axis) / Math.max(1, cells));
    double[] effective = {Double.NaN, Double.NaN, Double.NaN};
    if (solves) {
      Permeability permeability = new Permeability(alone);
      Arrays.setAll(effective, axis -> block.extents()[axis] > 1 ? permeability.along(axis) : 1);
    }
    return new Window(cells, crossing, deadEnds(block, sand), effective);
  }

  private static double crossingCells(Bodies bodies, int axis) {
    return bodies.list().stream()
        .filter(body -> body.crosses(axis))
        .mapToDouble(Bodies.Body::size)
        .sum();
  }

  private static double deadEnds(Block block, Sand sand) {
    int layers = Math.min(LAYERS_THINNED, block.nz());
    return Distribution.of(
            IntStream.range(0, layers)
                .mapToObj(i -> block.layer((2 * i + 1) * block.nz() / (2 * layers)))
                .mapToDouble(layer -> DeadEnds.density(layer, sand)))
        .mean();
  }
}
