package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.metrics.Findings.CellMap;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Verdict;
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
      List<Source> realizations, List<Source> references, List<Facies> facies, boolean hasWells) {
    GridSpec spec = realizations.get(0).spec();
    int count = facies.size();
    Frequencies ours = new Frequencies(realizations, spec, count);
    List<CellMap> maps = maps(ours, facies);
    List<Figure> figures = new ArrayList<>();
    double theirDiversity = Double.NaN;
    double theirEntropy = Double.NaN;
    if (references.size() > 1
        && references.stream().allMatch(one -> Windows.sameSize(one.spec(), spec))) {
      Frequencies theirs = new Frequencies(references, spec, count);
      theirDiversity = theirs.diversity();
      theirEntropy = Frequencies.mean(theirs.entropy());
      maps.add(
          new CellMap(
              "jensen_shannon",
              "Jensen-Shannon divergence from the reference (bits)",
              1,
              ours.jensenShannon(theirs::share)));
      figures.add(
          frequencyError(ours.meanDifference(theirs), realizations.size(), references, count));
    } else if (!references.isEmpty()) {
      double[] shares = Source.proportions(references, count);
      theirDiversity = Arrays.stream(shares).map(p -> p * (1 - p)).sum();
      theirEntropy = Arrays.stream(shares).map(Distribution::entropy).sum();
      maps.add(
          new CellMap(
              "jensen_shannon",
              "Jensen-Shannon divergence from the proportions (bits)",
              1,
              ours.jensenShannon((k, cell) -> shares[k])));
    }
    double diversity = ours.diversity();
    figures.add(
        new Figure(
            "diversity",
            "Diversity",
            "The share of cells that differ between two realizations; wells rightly lower it.",
            diversity,
            theirDiversity,
            hasWells
                ? Verdict.NONE
                : Scores.verdict(theirDiversity - diversity, 0.1 * theirDiversity)));
    figures.add(
        new Figure(
            "entropy",
            "Mean entropy",
            "The uncertainty of a cell's facies, in bits; wells and small ensembles lower it.",
            Frequencies.mean(ours.entropy()),
            theirEntropy,
            Verdict.NONE));
    return new Variability(maps, figures);
  }

  /** The maps that need no reference. */
  static List<CellMap> maps(Frequencies ours, List<Facies> facies) {
    List<CellMap> maps = new ArrayList<>();
    for (int k = 0; k < facies.size(); k++) {
      maps.add(
          new CellMap(
              "frequency_" + facies.get(k).code(),
              "Frequency of " + Plots.name(facies.get(k)),
              1,
              ours.frequency(k)));
    }
    int classes = Math.max(2, facies.size());
    maps.add(new CellMap("variance", "Variance", 1 - 1.0 / classes, ours.variance()));
    maps.add(
        new CellMap("entropy", "Entropy (bits)", Math.log(classes) / Math.log(2), ours.entropy()));
    return maps;
  }

  private static Figure frequencyError(
      double value, int realizations, List<Source> references, int facies) {
    int all = references.size();
    GridSpec spec = references.get(0).spec();
    double halves =
        new Frequencies(references.subList(0, all / 2), spec, facies)
            .meanDifference(new Frequencies(references.subList(all / 2, all), spec, facies));
    // Sampling error falls with the root of the counts, here from two halves to the two ensembles.
    double floor = halves * Math.sqrt((1.0 / realizations + 1.0 / all) * all / 4);
    return new Figure(
        "frequency",
        "Frequency error",
        "The mean difference from the reference's frequency maps; lower is better.",
        value,
        floor,
        Scores.verdict(value, Math.max(0.03, 2 * floor)));
  }
}
