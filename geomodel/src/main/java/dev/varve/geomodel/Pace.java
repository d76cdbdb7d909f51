package dev.varve.geomodel;

import dev.varve.nn.train.Trainer;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** How long a training step takes once the JIT has warmed up. */
final class Pace {
  private static final double WARM_UP_SECONDS = 15;
  private static final double WORTH_ANNOUNCING_SECONDS = 120;
  // The rest is for checkpoints, and for what a method does after its last step.
  private static final double STEPS_SHARE = 0.93;
  private static final int RECENT_STEPS = 31;

  private final long start = System.nanoTime();
  private final double[] recent = new double[RECENT_STEPS];
  private double lastStepEnd;
  private int steps;
  private boolean announced;

  /** Times a trial run, and returns the steps that fit in what is left of the minutes. */
  static int stepsIn(double minutes, Trainer trial, BooleanSupplier cancelled) {
    Pace pace = new Pace();
    double budget = 60 * minutes;
    trial.run(
        () -> {
          pace.step();
          double now = pace.seconds();
          boolean enough = now > budget / 3 || pace.isSettled();
          return !enough && !cancelled.getAsBoolean();
        });
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("training stopped before its first step");
    }
    return (int) Math.max(1, STEPS_SHARE * (budget - pace.seconds()) / pace.secondsForStep());
  }

  /** Counts a step; and once, as soon as the pace is known, says how long a long run will take. */
  void announce(int stepsLeft, Monitor monitor) {
    step();
    if (!announced && isSettled()) {
      announced = true;
      double left = stepsLeft * secondsForStep();
      if (left > WORTH_ANNOUNCING_SECONDS) {
        monitor.note("Expected time: about " + inWords(left));
      }
    }
  }

  private boolean isSettled() {
    return seconds() > WARM_UP_SECONDS;
  }

  private void step() {
    double now = seconds();
    recent[steps++ % RECENT_STEPS] = now - lastStepEnd;
    lastStepEnd = now;
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  // The lower median, since the first steps are the slow ones.
  private double secondsForStep() {
    double[] sorted = Arrays.copyOf(recent, Math.min(steps, RECENT_STEPS));
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }

  private static String inWords(double seconds) {
    double hours = seconds / 3600;
    if (hours < 2) {
      return Math.round(seconds / 60) + " minutes";
    }
    return hours < 48
        ? String.format(Locale.ROOT, "%.1f hours", hours)
        : Math.round(hours / 24) + " days";
  }
}
