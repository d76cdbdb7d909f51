package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.EvaluationResult.CellMap;
import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;
import dev.varve.geomodel.metrics.statistics.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The maps of an ensemble, and the figures on how much its realizations differ. */
record Variability(List<CellMap> maps, List<Figure> figures) {
  /**
   * Compares cell by cell with a reference that is itself an ensemble on the same grid. Any other
   * reference stands for its proportions at every cell.
   */
  static Variability of(
      List<GridView> realizations,
      List<GridView> references,
      List<Facies> facies,
      boolean hasWells) {
    GridSpec spec = realizations.get(0).spec();
    int count = facies.size();
    Frequencies ensemble = new Frequencies(realizations, spec, count);
    List<CellMap> maps = maps(ensemble, facies);
    List<Figure> figures = new ArrayList<>();
    double targetDiversity = Double.NaN;
    double targetEntropy = Double.NaN;
    if (references.size() > 1
        && references.stream().allMatch(one -> Windows.sameSize(one.spec(), spec))) {
      Frequencies reference = new Frequencies(references, spec, count);
      targetDiversity = reference.diversity();
      targetEntropy = Frequencies.mean(reference.entropy());
      maps.add(divergence("reference", ensemble.jensenShannon(reference::share)));
      double difference = ensemble.meanDifference(reference);
      figures.add(frequencyError(difference, realizations.size(), references, count));
    } else if (!references.isEmpty()) {
      double[] shares = GridView.proportions(references, count);
      targetDiversity = Arrays.stream(shares).map(p -> p * (1 - p)).sum();
      targetEntropy = Arrays.stream(shares).map(Distribution::entropy).sum();
      maps.add(divergence("proportions", ensemble.jensenShannon((k, cell) -> shares[k])));
    }
    double diversity = ensemble.diversity();
    figures.add(
        hasWells
            ? Metric.DIVERSITY.figure(diversity, targetDiversity, Verdict.NONE)
            : Metric.DIVERSITY.atLeast(diversity, targetDiversity));
    figures.add(
        Metric.ENTROPY.figure(Frequencies.mean(ensemble.entropy()), targetEntropy, Verdict.NONE));
    return new Variability(maps, figures);
  }

  /** The maps that need no reference. */
  static List<CellMap> maps(Frequencies ensemble, List<Facies> facies) {
    List<CellMap> maps = new ArrayList<>();
    for (int k = 0; k < facies.size(); k++) {
      String title = "Frequency of " + PlotData.name(facies.get(k));
      maps.add(new CellMap("frequency_" + facies.get(k).code(), title, 1, ensemble.frequency(k)));
    }
    int classes = Math.max(2, facies.size());
    maps.add(new CellMap("variance", "Variance", 1 - 1.0 / classes, ensemble.variance()));
    double mostBits = Math.log(classes) / Math.log(2);
    maps.add(new CellMap("entropy", "Entropy (bits)", mostBits, ensemble.entropy()));
    return maps;
  }

  private static CellMap divergence(String from, float[] bits) {
    return new CellMap(
        "jensen_shannon", "Jensen-Shannon divergence from the " + from + " (bits)", 1, bits);
  }

  private static Figure frequencyError(
      double value, int realizations, List<GridView> references, int facies) {
    int all = references.size();
    GridSpec spec = references.get(0).spec();
    double halves =
        new Frequencies(references.subList(0, all / 2), spec, facies)
            .meanDifference(new Frequencies(references.subList(all / 2, all), spec, facies));
    // Sampling error falls with the root of the counts, here from two halves to the two ensembles.
    double floor = halves * Math.sqrt((1.0 / realizations + 1.0 / all) * all / 4);
    return Metric.FREQUENCY.error(value, floor, 1);
  }
}
