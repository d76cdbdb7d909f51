package dev.varve.cli.console;

import dev.varve.geomodel.Monitor;
import dev.varve.tensor.runtime.Profile;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows the progress of long work, and on Ctrl-C holds the JVM until the work has saved itself. */
public final class ConsoleMonitor implements Monitor, AutoCloseable {
  private static final int LONGEST_WAIT_SECONDS = 20;

  private final boolean quiet;
  private final String howToContinue;
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::cancelAndWait);
  private final @Nullable Profile profile;
  private volatile boolean cancelled;
  private String label = "";
  private int realizationsWanted;
  private @Nullable Progress progress;

  /** Starts watching for Ctrl-C, after which it prints {@code howToContinue}. */
  public ConsoleMonitor(boolean quiet, String howToContinue, boolean profiled) {
    this.profile = profiled ? Profile.start() : null;
    this.quiet = quiet;
    this.howToContinue = howToContinue;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs one piece of work, whose progress bar ends with it. */
  public <T> T during(Supplier<T> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      endProgress();
      StandardError.println(e.getMessage() + howToContinue);
      throw e;
    } finally {
      endProgress();
    }
  }

  /** Says what the next work is called, and how many grids it makes. */
  public synchronized void expect(String work, int count) {
    label = work;
    realizationsWanted = count;
  }

  @Override
  public synchronized void trained(int stepsDone, int steps, double loss) {
    if (progress == null) {
      progress = new Progress("training", stepsDone, steps, quiet);
    } else {
      progress.update(stepsDone, String.format(Locale.ROOT, "loss %.4f", loss));
    }
  }

  @Override
  public synchronized void simulated(double realizations) {
    long whole = (long) (realizations + 1e-6);
    if (progress == null) {
      progress = new Progress(label, whole, realizationsWanted, quiet);
    }
    progress.update(
        whole,
        whole > 0 || realizations == 0 ? "" : Math.round(100 * realizations) + "% of the first");
  }

  @Override
  public void note(String message) {
    if (!quiet) {
      StandardError.println(message);
    }
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  @Override
  public void close() {
    if (profile != null) {
      profile.close();
      ProfileTable.lines(profile.rows()).forEach(StandardError::println);
    }
    finished.countDown();
    removeHook(hook);
  }

  /** Removes a shutdown hook, unless it is already running. */
  public static void removeHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The JVM is shutting down, and the hook is running.
    }
  }

  private synchronized void endProgress() {
    if (progress != null) {
      progress.close();
      progress = null;
    }
  }

  // A step that outlasts the wait is lost, and the last checkpoint stands.
  private void cancelAndWait() {
    cancelled = true;
    try {
      if (!finished.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
        StandardError.println("stopped in the middle of a step" + howToContinue);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
