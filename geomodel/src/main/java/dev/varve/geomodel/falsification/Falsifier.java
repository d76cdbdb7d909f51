package dev.varve.geomodel.falsification;

import dev.varve.geomodel.falsification.Observations.Features;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Weighs scenarios by data, after Song et al., section 2.2. Fitted once, it judges any data. */
public final class Falsifier {
  /** Fewer samples of a scenario say nothing of its density. */
  public static final int FEWEST_SAMPLES = 5;

  private static final double[] TAUS = {1.4, 1.2, 1, 0.8, 0.6, 0.4, 0.2};

  private final List<String> scenarios;
  private final List<String> wellNames;
  private final Labels labels;
  private final Source<WellPatterns> wells;
  private final Source<WaveletHistograms> seismic;
  private final int bestWells;
  private final double tau;

  /**
   * Learns what each scenario's data look like.
   *
   * @param bestWells how many of the most informative wells to combine
   * @param tau each well's weight, or NaN for the one that best predicts the samples' scenarios
   */
  public Falsifier(
      Map<String, List<Features>> samples, List<String> wellNames, int bestWells, double tau) {
    samples.forEach(
        (name, all) -> {
          if (all.size() < FEWEST_SAMPLES) {
            throw new InputException(
                "the scenario " + name + " has " + all.size() + " grid(s)",
                "give at least "
                    + FEWEST_SAMPLES
                    + ", and better 100, as from varve synthesize -n 100");
          }
        });
    this.scenarios = List.copyOf(samples.keySet());
    this.wellNames = List.copyOf(wellNames);
    this.bestWells = bestWells;
    labels = new Labels(samples.values().stream().mapToInt(List::size).toArray());
    List<Features> all = samples.values().stream().flatMap(List::stream).toList();
    wells =
        new Source<>(all.stream().map(one -> one.wells).toList(), labels, WellPatterns::distance);
    seismic =
        new Source<>(
            all.stream().map(one -> one.seismic).toList(), labels, WaveletHistograms::distance);
    this.tau =
        Double.isNaN(tau)
            ? DoubleStream.of(TAUS)
                .boxed()
                .max(Comparator.comparingDouble(one -> labels.logScore(leftOut(one))))
                .orElseThrow()
            : tau;
  }

  /** What these data say. */
  public Verdict judge(Features observed) {
    List<Verdict.Datum> ranked = wells.judge(wellNames, observed.wells);
    List<Verdict.Datum> cubes = seismic.judge(List.of("seismic"), observed.seismic);
    List<double[]> ofEach = ranked.stream().map(Verdict.Datum::posterior).toList();
    double[][] tests = leftOut(tau);
    return new Verdict(
        scenarios,
        IntStream.range(0, scenarios.size()).map(labels::count).toArray(),
        joint(ofEach, cubes.stream().map(Verdict.Datum::posterior).toList(), tau),
        ranked,
        joint(ofEach, List.of(), tau),
        tau,
        cubes.isEmpty() ? null : cubes.get(0),
        Math.min(wells.typicality(ranked), seismic.typicality(cubes)),
        new Verdict.Skill(
            labels.mean(tests, own -> own),
            labels.mean(tests, own -> own < Verdict.threshold(scenarios.size()) ? 1 : 0)));
  }

  private double[][] leftOut(double weight) {
    double[][] posteriors = new double[labels.samples()][];
    Arrays.setAll(posteriors, i -> joint(wells.posteriorsOf(i), seismic.posteriorsOf(i), weight));
    return posteriors;
  }

  private double[] joint(List<double[]> ofWells, List<double[]> ofSeismic, double weight) {
    List<double[]> best =
        ofWells.stream()
            .sorted(Comparator.comparingDouble(one -> -Tau.divergence(one)))
            .limit(bestWells)
            .toList();
    double[] taus = new double[best.size()];
    Arrays.fill(taus, weight);
    double[] together = Tau.combine(best, taus, scenarios.size());
    return ofSeismic.isEmpty()
        ? together
        : Tau.combine(List.of(together, ofSeismic.get(0)), new double[] {1, 1}, scenarios.size());
  }
}
