package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.metrics.Findings.Figure;
import dev.varve.geomodel.metrics.Findings.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The figures that come from windows, and their verdicts.
 *
 * @param peers further samples of the reference, each as large as the ensemble, which show how far
 *     chance alone moves a figure
 */
record Scores(Summary ensemble, @Nullable Summary reference, List<Summary> peers) {
  private static final double FAIR_TIMES = 3;
  private static final double GROSS_FACTOR = 2;
  private static final double GROSS_SHARE_OF_FACIES = 0.4;
  private static final double GROSS_VARIOGRAM_ERROR = 1 / 3.0;
  private static final double PROPORTION_TOLERANCE = 0.02;

  /** Good up to the allowance, and fair up to three times that. */
  static Verdict verdict(double miss, double allowance) {
    if (Double.isNaN(miss) || Double.isNaN(allowance)) {
      return Verdict.NONE;
    }
    return miss <= allowance
        ? Verdict.GOOD
        : miss <= FAIR_TIMES * allowance ? Verdict.FAIR : Verdict.POOR;
  }

  /**
   * The verdict on a property that should equal the reference's. Chance widens the tolerance, but
   * does not excuse half or twice the ideal.
   */
  static Verdict match(double value, double ideal, double tolerance, double chance) {
    double miss = Math.abs(value - ideal);
    boolean isGross = Math.max(value, ideal) >= GROSS_FACTOR * Math.min(value, ideal);
    return isGross && verdict(miss, tolerance) == Verdict.POOR
        ? Verdict.POOR
        : verdict(miss, Math.max(tolerance, 2 * chance));
  }

  List<Figure> figures(List<Facies> facies, int channel) {
    List<Figure> figures = new ArrayList<>();
    if (reference != null) {
      Figure proportion =
          error(
              "proportion",
              "Proportion error",
              "The largest difference in a facies' share; lower is better.",
              Summary::proportionError,
              reference,
              PROPORTION_TOLERANCE);
      figures.add(
          poorIf(missesGrossly(ensemble.proportions(), reference.proportions()), proportion));
      Figure variogram =
          error(
              "variogram",
              "Variogram error",
              "The relative difference of indicator variograms along the axes; lower is better.",
              Summary::variogramError,
              reference,
              0.04);
      figures.add(poorIf(variogram.value() > GROSS_VARIOGRAM_ERROR, variogram));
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

  /** A common facies is held against all the others, which may be the sand in several codes. */
  private static boolean missesGrossly(double[] ours, double[] theirs) {
    return IntStream.range(0, ours.length)
        .anyMatch(
            k ->
                Math.abs(ours[k] - theirs[k])
                    > Math.max(
                        PROPORTION_TOLERANCE,
                        GROSS_SHARE_OF_FACIES * Math.min(theirs[k], 1 - theirs[k])));
  }

  private static Figure poorIf(boolean isGross, Figure one) {
    Verdict verdict = isGross ? Verdict.POOR : one.verdict();
    return new Figure(
        one.name(), one.title(), one.meaning(), one.value(), one.reference(), verdict);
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
        name,
        title,
        meaning,
        value,
        ideal,
        match(value, ideal, relative * ideal + absolute, chance));
  }

  private double overPeers(ToDoubleFunction<Summary> figure) {
    return Distribution.of(peers.stream().mapToDouble(figure)).mean();
  }
}
