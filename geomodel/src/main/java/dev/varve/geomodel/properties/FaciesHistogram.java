package dev.varve.geomodel.properties;

import dev.varve.geomodel.geostatistics.NormalScores;
import java.util.List;
import java.util.Optional;

/**
 * The distribution of a property in one facies of one zone.
 *
 * @param source where it came from, in words
 */
record FaciesHistogram(NormalScores scores, String source) {
  /** Fewer cells than this give no histogram, and no correlation. */
  static final int FEWEST_CELLS = 10;

  private static final int FEWEST_FOR_DEVIATION = 3;

  /**
   * The first that there is: the mean and deviation that were given; the histogram in the zone;
   * that in all zones; or the mean of the few cells in all zones.
   *
   * @param inField the logs of all zones and facies, without any trend; so are {@code inZone}
   * @param mean NaN if it is not given; so is {@code deviation}
   */
  static Optional<FaciesHistogram> choose(
      PropertyKind kind,
      int facies,
      List<BlockedLog> inZone,
      List<BlockedLog> inField,
      double mean,
      double deviation) {
    List<BlockedLog> own = of(facies, inZone);
    boolean isOfZone = own.size() >= FEWEST_CELLS || inZone.size() == inField.size();
    List<BlockedLog> logs = isOfZone ? own : of(facies, inField);
    String cells = logs.size() + " cell(s)" + (isOfZone ? "" : " in all zones");
    if (Double.isNaN(mean) && logs.isEmpty()) {
      return Optional.empty();
    }
    if (Double.isNaN(mean) && Double.isNaN(deviation) && logs.size() >= FEWEST_CELLS) {
      return Optional.of(
          new FaciesHistogram(
              NormalScores.of(
                  logs.stream().mapToDouble(BlockedLog::value).toArray(),
                  logs.stream().mapToDouble(BlockedLog::weight).toArray()),
              "the declustered histogram of " + cells));
    }
    boolean hasOwnSpread = logs.size() >= FEWEST_FOR_DEVIATION;
    double spread = deviation(hasOwnSpread ? logs : inField);
    double middle = Double.isNaN(mean) ? mean(logs) : kind.transformed(mean);
    if (!Double.isNaN(deviation)) {
      spread =
          kind.isLogarithmic()
              ? lognormalSpread(deviation / kind.restored(middle), Double.isNaN(mean))
              : deviation;
    }
    // A given mean is the arithmetic one, which for a lognormal lies above the median.
    middle -= kind.isLogarithmic() && !Double.isNaN(mean) ? Math.log(10) * spread * spread / 2 : 0;
    String ofSpread =
        !Double.isNaN(deviation)
            ? "the given deviation"
            : spread == 0
                ? "no deviation"
                : hasOwnSpread ? "the logs' deviation" : "the other facies' deviation";
    return Optional.of(
        new FaciesHistogram(
            NormalScores.normal(middle, spread),
            "%s with %s and %s"
                .formatted(
                    kind.isLogarithmic() ? "lognormal" : "normal",
                    Double.isNaN(mean) ? "the mean of only " + cells : "the given mean",
                    ofSpread)));
  }

  /** In log10, for a deviation of so many times the median, or else the arithmetic mean. */
  private static double lognormalSpread(double ratio, boolean isOfMedian) {
    // The squared ratio is w (w - 1) to the median and w - 1 to the mean, where w is exp(spread²).
    double excess = isOfMedian ? Math.sqrt(0.25 + ratio * ratio) - 0.5 : ratio * ratio;
    return Math.sqrt(StrictMath.log1p(excess)) / Math.log(10);
  }

  private static List<BlockedLog> of(int facies, List<BlockedLog> logs) {
    return logs.stream().filter(one -> one.facies() == facies).toList();
  }

  private static double mean(List<BlockedLog> logs) {
    return logs.stream().mapToDouble(one -> one.weight() * one.value()).sum()
        / logs.stream().mapToDouble(BlockedLog::weight).sum();
  }

  /** The deviation of logs from the mean of their own facies. */
  private static double deviation(List<BlockedLog> logs) {
    double squares = 0;
    int freedom = 0;
    for (List<BlockedLog> own : BlockedLog.byFacies(logs).toList()) {
      double mean = own.stream().mapToDouble(BlockedLog::value).average().orElseThrow();
      squares += own.stream().mapToDouble(one -> Math.pow(one.value() - mean, 2)).sum();
      freedom += own.size() - 1;
    }
    return freedom == 0 ? 0 : Math.sqrt(squares / freedom);
  }
}
