package dev.varve.geomodel.formats.wells;

import java.util.Arrays;

/**
 * How far each row of a log reaches: half way to its neighbours, but not across a gap; or, if the
 * rows are tops, all the way to the next.
 */
final class LogSteps {
  private static final double GAP_IN_STEPS = 10;

  private final double[] steps;
  private final double usual;
  private final boolean areTops;

  /** {@code steps} are the distances from each row to the next, NaN where one has no place. */
  LogSteps(double[] steps, boolean areTops) {
    this.areTops = areTops;
    this.steps = steps;
    double[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    this.usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** The share of the step before row {@code i} that the row stands for. */
  double before(int i) {
    return areTops ? 0 : share(i - 1);
  }

  /** The same for the step after it. */
  double after(int i) {
    return share(i);
  }

  /** Whether row {@code i} is a top with nothing under it: the last, or one that the next meets. */
  boolean isEmpty(int i) {
    return areTops && !(i < steps.length && steps[i] > 0);
  }

  private double share(int i) {
    if (i < 0 || i >= steps.length || Double.isNaN(steps[i])) {
      return 0;
    }
    return areTops ? 1 : isGap(i) ? usual / 2 / steps[i] : 0.5;
  }

  /** Whether rows seem to be left out after row {@code i}. */
  boolean isGap(int i) {
    return !areTops && steps[i] > GAP_IN_STEPS * usual;
  }
}
