package dev.varve.geomodel.run;

import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How long a training step takes once the JIT has warmed up. */
final class StepTimer {
  private static final double WARM_UP_SECONDS = 15;
  private static final double WORTH_ANNOUNCING_SECONDS = 10;
  // The rest is for checkpoints, and for what a method does after its last step.
  private static final double STEPS_SHARE = 0.93;
  private static final int RECENT_STEPS = 30;

  private final long start = System.nanoTime();
  private final double[] recent = new double[RECENT_STEPS];
  private double lastStepEnd;
  private int steps;
  private double promisedEnd;

  /** Times trial runs of so many steps, and returns the steps that fit in the time left. */
  static int stepsIn(double minutes, IntFunction<Trainer> trials, BooleanSupplier cancelled) {
    StepTimer timer = new StepTimer();
    double budget = 60 * minutes;
    BooleanSupplier proceed =
        () ->
            timer.seconds() < budget / 3
                && !(timer.isSettled() && timer.steps > RECENT_STEPS / 2)
                && !cancelled.getAsBoolean();
    // Short whole runs, since a method's stages may differ in cost.
    Trainer trial = trials.apply(RECENT_STEPS);
    Scope.run(
        () -> {
          Map<String, Tensor> untrained = trial.state();
          do {
            trial.restore(untrained);
            timer.lastStepEnd = timer.seconds();
            trial.run(
                () -> {
                  timer.step();
                  return proceed.getAsBoolean();
                });
          } while (proceed.getAsBoolean());
        });
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("training stopped before its first step");
    }
    return (int) Math.max(1, STEPS_SHARE * (budget - timer.seconds()) / timer.secondsForStep());
  }

  /** Counts a step. Says how long a long run will take, and again if that halves or doubles. */
  void announce(int stepsLeft, Consumer<String> notes) {
    step();
    double left = stepsLeft * secondsForStep();
    double end = seconds() + left;
    boolean isNews = end > 2 * promisedEnd || end < promisedEnd / 2;
    if (isSettled() && left > WORTH_ANNOUNCING_SECONDS && isNews) {
      promisedEnd = end;
      notes.accept("Expected time: about " + inWords(left));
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

  // Until there is a whole warm run, the latest steps: earlier ones were cold, or of a cheap stage.
  private double secondsForStep() {
    return steps >= 2 * RECENT_STEPS
        ? Arrays.stream(recent).sum() / RECENT_STEPS
        : IntStream.range(Math.max(0, steps - 3), steps)
            .mapToDouble(i -> recent[i % RECENT_STEPS])
            .min()
            .orElseThrow();
  }

  private static String inWords(double seconds) {
    double hours = seconds / 3600;
    if (seconds < 100) {
      return 10 * Math.round(seconds / 10) + " seconds";
    }
    if (hours < 2) {
      return Math.round(seconds / 60) + " minutes";
    }
    return hours < 48
        ? String.format(Locale.ROOT, "%.1f hours", hours)
        : Math.round(hours / 24) + " days";
  }
}
