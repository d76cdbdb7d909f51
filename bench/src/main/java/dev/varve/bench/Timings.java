package dev.varve.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Warms work up until it stops getting faster, and then takes a median. */
final class Timings {
  // A compiler that is still at work can show no gain for a while, so one round proves nothing.
  private static final int CALM_ROUNDS = 5;
  private static final double GAIN = 0.97;
  private static final double ROUND_SECONDS = 0.5;
  private static final int MEASURED_CALLS = 5;
  private static final double MEASURED_SECONDS = 1.5;

  private Timings() {}

  /** The median of what {@code timer} returns once warm; {@code clock} gives seconds. */
  static double warmMedian(DoubleSupplier timer, DoubleSupplier clock, double longestWarmUp) {
    double end = clock.getAsDouble() + longestWarmUp;
    double best = timer.getAsDouble();
    int calm = 0;
    do {
      double time = median(timer, clock, 1, ROUND_SECONDS);
      calm = time < GAIN * best ? 0 : calm + 1;
      best = Math.min(best, time);
    } while (calm < CALM_ROUNDS && clock.getAsDouble() < end);
    return median(timer, clock, MEASURED_CALLS, MEASURED_SECONDS);
  }

  private static double median(
      DoubleSupplier timer, DoubleSupplier clock, int leastCalls, double leastSeconds) {
    double end = clock.getAsDouble() + leastSeconds;
    List<Double> times = new ArrayList<>();
    while (times.size() < leastCalls || clock.getAsDouble() < end) {
      times.add(timer.getAsDouble());
    }
    times.sort(null);
    return (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2;
  }
}
