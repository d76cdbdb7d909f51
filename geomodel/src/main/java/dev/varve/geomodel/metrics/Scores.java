package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The figures that come from windows, and their verdicts.
 *
 * @param peers further samples of the reference, each as large as the ensemble, which show how far
 *     chance alone moves a figure
 */
record Scores(Summary ensemble, @Nullable Summary reference, List<Summary> peers) {
  private static final double FAIR_TIMES = 3;

  /** Good up to the allowance, and fair up to three times that. */
  static Verdict verdict(double miss, double allowance) {
    if (Double.isNaN(miss) || Double.isNaN(allowance)) {
      return Verdict.NONE;
    }
    return miss <= allowance
        ? Verdict.GOOD
        : miss <= FAIR_TIMES * allowance ? Verdict.FAIR : Verdict.POOR;
  }

  /** The verdict on a property that should equal the reference's, which chance moves so far. */
  static Verdict match(double value, double ideal, double tolerance, double chance) {
    return verdict(Math.abs(value - ideal), Math.max(tolerance, 2 * chance));
  }

  List<Figure> figures(List<Facies> facies, int channel) {
    List<Figure> figures = new ArrayList<>();
    if (reference != null) {
      figures.add(
          error(
              "proportion",
              "Proportion error",
              "The largest difference in a facies' share; lower is better.",
              Summary::proportionError,
              reference,
              0.02));
      figures.add(
          error(
              "variogram",
              "Variogram error",
              "The relative difference of indicator variograms along the axes; lower is better.",
              Summary::variogramError,
              reference,
              0.04));
      figures.add(
          error(
              "connectivity",
              "Connectivity error",
              "The mean difference in the chance that two cells of a facies are connected; lower is better.",
              Summary::connectivityError,
              reference,
              0.015));
      figures.add(
          error(
              "patterns",
              "Pattern divergence",
              "The Jensen-Shannon divergence of multi-point histograms, in bits; lower is better.",
              Summary::patternError,
              reference,
              0.002));
      Summary theirs = reference;
      figures.add(
          measure(
              "bodies",
              "Number of bodies, relative",
              "Bodies in a window, over the reference's; above 1 means fragments or specks.",
              summary -> summary.bodiesRatio(theirs),
              0.15,
              0));
      for (int position = 0; position < facies.size(); position++) {
        int k = position;
        figures.add(
            error(
                "body_size_" + facies.get(k).code(),
                "Body sizes of " + Plots.name(facies.get(k)),
                "The Wasserstein-1 distance between body sizes weighted by volume, in cells; lower is better.",
                (a, b) -> a.bodySizes(k).wasserstein(b.bodySizes(k)),
                reference,
                0.1 * reference.bodySizes(k).mean()));
      }
    }
    if (channel >= 0) {
      figures.add(shape("length", "in cells", LongestChannel.Shape::length));
      figures.add(
          shape(
              "sinuosity",
              "as its length over the distance between its ends",
              LongestChannel.Shape::sinuosity));
      figures.add(shape("width", "in cells", LongestChannel.Shape::width));
      figures.add(
          measure(
              "broken_channels",
              "Broken channels",
              "The share of channel bodies that reach fewer than two sides; it should match the reference.",
              Summary::brokenShare,
              0,
              0.05));
    }
    return figures;
  }

  private Figure shape(String what, String unit, ToDoubleFunction<LongestChannel.Shape> part) {
    return measure(
        "channel_" + what,
        "Channel " + what,
        "The mean "
            + what
            + " of the longest channel, "
            + unit
            + "; it should match the reference.",
        summary -> summary.over(window -> part.applyAsDouble(window.channel())).mean(),
        0.1,
        0);
  }

  /** A distance from the reference, beside the peers' distance. */
  private Figure error(
      String name,
      String title,
      String meaning,
      ToDoubleBiFunction<Summary, Summary> distance,
      Summary theirs,
      double tolerance) {
    double value = distance.applyAsDouble(ensemble, theirs);
    double floor = overPeers(peer -> distance.applyAsDouble(peer, theirs));
    return new Figure(
        name, title, meaning, value, floor, verdict(value, Math.max(tolerance, 2 * floor)));
  }

  /** A property, beside the reference's own. */
  private Figure measure(
      String name,
      String title,
      String meaning,
      ToDoubleFunction<Summary> property,
      double relative,
      double absolute) {
    double value = property.applyAsDouble(ensemble);
    double ideal = reference == null ? Double.NaN : property.applyAsDouble(reference);
    double chance = overPeers(peer -> Math.abs(property.applyAsDouble(peer) - ideal));
    return new Figure(
        name, title, meaning, value, ideal, match(value, ideal, relative * ideal + absolute, chance));
  }

  private double overPeers(ToDoubleFunction<Summary> figure) {
    return Distribution.of(peers.stream().mapToDouble(figure)).mean();
  }
}
