package dev.varve.geomodel.falsification;

import dev.varve.geomodel.falsification.ForwardModel.Features;
import dev.varve.geomodel.grid.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Weighs scenarios by data, after Song et al., section 2.2. Fitted once, it judges any data. */
public final class Falsifier {
  /** Fewer samples of a scenario say nothing of its density. */
  private static final int FEWEST_SAMPLES = 5;

  private static final List<Double> TAUS = List.of(1.4, 1.2, 1.0, 0.8, 0.6, 0.4, 0.2);

  private final List<String> scenarios;
  private final List<String> wellNames;
  private final ScenarioLabels labels;
  private final DataSource<WellPatterns> wells;
  private final DataSource<WaveletHistograms> seismic;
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
    for (Map.Entry<String, List<Features>> scenario : samples.entrySet()) {
      if (scenario.getValue().size() < FEWEST_SAMPLES) {
        throw new InputException(
            "the scenario " + scenario.getKey() + " has " + scenario.getValue().size() + " grid(s)",
            "give at least %s, and better 100, as from varve synthesize -n 100"
                .formatted(FEWEST_SAMPLES));
      }
    }
    this.scenarios = List.copyOf(samples.keySet());
    this.wellNames = List.copyOf(wellNames);
    this.bestWells = bestWells;
    labels = new ScenarioLabels(samples.values().stream().mapToInt(List::size).toArray());
    List<Features> all = samples.values().stream().flatMap(List::stream).toList();
    wells =
        new DataSource<>(
            all.stream().map(Features::wells).toList(), labels, WellPatterns::distance);
    seismic =
        new DataSource<>(
            all.stream().map(Features::seismic).toList(), labels, WaveletHistograms::distance);
    Comparator<Double> byScore = Comparator.comparingDouble(one -> labels.logScore(leftOut(one)));
    this.tau = Double.isNaN(tau) ? Collections.max(TAUS, byScore) : tau;
  }

  /** What these data say. */
  public Verdict judge(Features observed) {
    List<Verdict.Datum> ranked = wells.classify(wellNames, observed.wells());
    List<Verdict.Datum> cubes = seismic.classify(List.of("seismic"), observed.seismic());
    List<double[]> ofEach = ranked.stream().map(Verdict.Datum::posterior).toList();
    int[] samples = IntStream.range(0, scenarios.size()).map(labels::count).toArray();
    double[] posterior = joint(ofEach, cubes.stream().map(Verdict.Datum::posterior).toList(), tau);
    double[] ofWells = joint(ofEach, List.of(), tau);
    Verdict.Datum cube = cubes.isEmpty() ? null : cubes.get(0);
    double typicality = Math.min(wells.typicality(ranked), seismic.typicality(cubes));
    double[][] tests = leftOut(tau);
    double wrong = labels.mean(tests, own -> own < Verdict.threshold(scenarios.size()) ? 1 : 0);
    Verdict.Skill skill = new Verdict.Skill(labels.mean(tests, own -> own), wrong);
    return new Verdict(
        scenarios, samples, posterior, ranked, ofWells, tau, cube, typicality, skill);
  }

  private double[][] leftOut(double weight) {
    double[][] posteriors = new double[labels.samples()][];
    Arrays.setAll(posteriors, i -> joint(wells.posteriorsOf(i), seismic.posteriorsOf(i), weight));
    return posteriors;
  }

  private double[] joint(List<double[]> ofWells, List<double[]> ofSeismic, double weight) {
    List<double[]> best =
        ofWells.stream()
            .sorted(Comparator.comparingDouble(one -> -TauModel.divergence(one)))
            .limit(bestWells)
            .toList();
    double[] together = TauModel.combine(best, weight, scenarios.size());
    return ofSeismic.isEmpty()
        ? together
        : TauModel.combine(List.of(together, ofSeismic.get(0)), 1, scenarios.size());
  }
}
