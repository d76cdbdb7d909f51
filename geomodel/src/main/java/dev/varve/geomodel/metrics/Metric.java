package dev.varve.geomodel.metrics;

import dev.varve.geomodel.metrics.EvaluationResult.Figure;
import dev.varve.geomodel.metrics.EvaluationResult.Verdict;

/**
 * The table of all figures of an evaluation, and the rules that judge them. A figure is good within
 * a tolerance of {@code relative} times the reference's value, plus {@code absolute}. {@link
 * #ENTROPY} only describes, and {@link #WELLS_HONOURED} must be exact.
 *
 * @param key the figure's name in JSON
 */
record Metric(String key, String title, double relative, double absolute, String meaning) {
  static final Metric PROPORTION =
      new Metric("proportion", "Proportion error", 0, 0.02)
          .means("The largest difference in a facies' share; lower is better.");
  static final Metric VARIOGRAM =
      new Metric("variogram", "Variogram error", 0, 0.04)
          .means(
              "The relative difference of indicator variograms along the axes; lower is better.");
  static final Metric CONNECTIVITY =
      new Metric("connectivity", "Connectivity error", 0, 0.015)
          .means(
              "The mean difference in the chance that two cells of a facies are connected; lower is better.");
  static final Metric PATTERNS =
      new Metric("patterns", "Pattern divergence", 0, 0.002)
          .means(
              "The Jensen-Shannon divergence of multi-point histograms, in bits; lower is better.");
  static final Metric BODIES =
      new Metric("bodies", "Number of bodies, relative", 0.15, 0)
          .means("Bodies in a window, over the reference's; above 1 means fragments or specks.");
  static final Metric BODY_SIZE =
      new Metric("body_size_%1$s", "Body sizes of %2$s", 0.1, 0)
          .means(
              "The Wasserstein-1 distance between body sizes weighted by volume, in cells; lower is better.");
  static final Metric CHANNEL_SHAPE =
      new Metric("channel_%s", "Channel %s", 0.1, 0)
          .means("The mean %s of the longest channel, %s; it should match the reference.");
  static final Metric BROKEN_CHANNELS =
      new Metric("broken_channels", "Broken channels", 0, 0.05)
          .means(
              "The share of channel bodies that reach fewer than two sides; it should match the reference.");
  static final Metric SLICED_WASSERSTEIN =
      new Metric("sliced_wasserstein", "Sliced Wasserstein distance", 0.25, 0)
          .means(
              "The multi-scale distance from groups of %s to groups of the reference; lower is better.");
  static final Metric CROSSING =
      new Metric("crossing_%s", "Sand that crosses along %s", 0, 0.1)
          .means(
              "The share of the sand in bodies that reach both ends of a window; it should match the reference.");
  static final Metric DEAD_ENDS =
      new Metric("dead_ends", "Dead ends", 0.25, 0.5)
          .means(
              "Channels that end in mid-field, for each 10,000 cells of a layer; it should match the reference.");
  static final Metric PERMEABILITY =
      new Metric("permeability_%s", "Effective permeability along %s", 0.1, 0)
          .means(
              "The geometric mean over windows, where sand has 100 and the rest 1; it should match the reference.");
  static final Metric NEAREST_PATCH =
      new Metric("nearest_patch", "Distance to the nearest patch", 0.25, 0)
          .means(
              "The share of cells that differ from the most similar reference patch; near 0 means copying.");
  static final Metric FREQUENCY =
      new Metric("frequency", "Frequency error", 0, 0.03)
          .means("The mean difference from the reference's frequency maps; lower is better.");
  static final Metric DIVERSITY =
      new Metric("diversity", "Diversity", 0.1, 0)
          .means(
              "The share of cells that differ between two realizations; wells rightly lower it.");
  static final Metric ENTROPY =
      new Metric("entropy", "Mean entropy", 0, 0)
          .means(
              "The uncertainty of a cell's facies, in bits; wells and small ensembles lower it.");
  static final Metric WELLS_HONOURED =
      new Metric("wells_honoured", "Wells honoured", 0, 0)
          .means("The share of well cells that hold the well's facies; it should be 1.");
  static final Metric WELLS_ISOLATED =
      new Metric("wells_isolated", "Wells isolated", 0, 0.01)
          .means(
              "The share of well cells with no lateral neighbour of their facies; lower is better.");
  static final Metric BRIER =
      new Metric("brier", "Brier score at blind wells", 0.1, 0)
          .means(
              "The squared error of the probabilities at wells left out; it should not exceed that of the proportions alone.");

  private static final double FAIR_TIMES = 3;
  private static final double GROSS_FACTOR = 2;

  private Metric(String key, String title, double relative, double absolute) {
    this(key, title, relative, absolute, "");
  }

  private Metric means(String sentence) {
    return new Metric(key, title, relative, absolute, sentence);
  }

  /** This metric for one facies or axis: the details fill in each {@code %s} of its texts. */
  Metric of(Object... details) {
    return new Metric(key.formatted(details), title.formatted(details), relative, absolute)
        .means(meaning.formatted(details));
  }

  private double tolerance(double reference) {
    return relative * reference + absolute;
  }

  /** A value that should not exceed the reference's. */
  Figure atMost(double value, double reference) {
    return figure(value, reference, verdict(value - reference, tolerance(reference)));
  }

  /** A value that should not fall below the reference's. */
  Figure atLeast(double value, double reference) {
    return figure(value, reference, verdict(reference - value, tolerance(reference)));
  }

  /**
   * A distance from the reference.
   *
   * @param floor the distance that sampling alone gives, which widens the tolerance
   * @param scale what a relative tolerance is a share of
   */
  Figure error(double value, double floor, double scale) {
    return figure(value, floor, verdict(value, Math.max(tolerance(scale), 2 * floor)));
  }

  /**
   * A value that should equal the reference's. Its sampling error widens the tolerance, but does
   * not excuse half or twice the reference's value.
   */
  Figure matching(double value, double reference, double samplingError) {
    double miss = Math.abs(value - reference);
    double strict = tolerance(reference);
    boolean isGross =
        Math.max(value, reference) >= GROSS_FACTOR * Math.min(value, reference)
            && verdict(miss, strict) == Verdict.POOR;
    double allowance = isGross ? strict : Math.max(strict, 2 * samplingError);
    return figure(value, reference, verdict(miss, allowance));
  }

  Figure figure(double value, double reference, Verdict verdict) {
    return new Figure(key, title, meaning, value, reference, verdict);
  }

  /** Good up to the allowance, and fair up to three times that. */
  private static Verdict verdict(double miss, double allowance) {
    if (Double.isNaN(miss) || Double.isNaN(allowance)) {
      return Verdict.NONE;
    }
    return miss <= allowance
        ? Verdict.GOOD
        : miss <= FAIR_TIMES * allowance ? Verdict.FAIR : Verdict.POOR;
  }
}
