package dev.varve.geomodel.formats.wells;

import java.util.Arrays;

/** How far each row of a log reaches: half way to its neighbours, but not across a gap. */
final class LogSteps {
  private static final double GAP_IN_STEPS = 10;

  private final double[] steps;
  private final double usual;

  /** {@code steps} are the distances from each row to the next, NaN where one has no place. */
  LogSteps(double[] steps) {
    this.steps = steps;
    double[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
    this.usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  /** The share of the step from row {@code i} to the next that each of the two stands for. */
  double share(int i) {
    if (i < 0 || i >= steps.length || Double.isNaN(steps[i])) {
      return 0;
    }
    return isGap(i) ? usual / 2 / steps[i] : 0.5;
  }

  /** Whether rows seem to be left out after row {@code i}. */
  boolean isGap(int i) {
    return steps[i] > GAP_IN_STEPS * usual;
  }
}
