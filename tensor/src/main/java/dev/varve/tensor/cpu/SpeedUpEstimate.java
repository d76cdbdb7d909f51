package dev.varve.tensor.cpu;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * Estimates the gain from more threads than the machine has. While it is open, work is cut as for
 * that many threads, but runs on the one that opened it. Each task is timed, and given to the
 * imagined thread that is free first. It knows nothing of memory bandwidth or of shared caches.
 */
public final class SpeedUpEstimate implements AutoCloseable {
  // To post a region's tasks and to wait for the last.
  static final long HANDOVER_NANOS = 3000;

  private final LongSupplier clock;
  private final long start;
  private final int realThreads = Workers.threads();
  private final Map<String, Long> byPlace = new HashMap<>();
  private int available;
  private int depth;
  private long saved;
  private long bookkeeping;
  private long lastEnd;

  SpeedUpEstimate(int threads, LongSupplier clock) {
    this.clock = clock;
    available = threads;
    start = clock.getAsLong();
    lastEnd = start;
  }

  /** Starts to estimate. No other thread may compute until it is closed. */
  public static SpeedUpEstimate start(int threads) {
    SpeedUpEstimate estimate = new SpeedUpEstimate(threads, System::nanoTime);
    Workers.setThreads(threads);
    Workers.setEstimate(estimate);
    return estimate;
  }

  /** The nanoseconds that the work so far took on one thread. */
  public long measured() {
    return now() - start;
  }

  /** Those that it would take on all. */
  public long estimated() {
    return measured() - saved;
  }

  /**
   * The estimated nanoseconds in the regions of each method, and in the serial work before them.
   */
  public Map<String, Long> byPlace() {
    return Map.copyOf(byPlace);
  }

  @Override
  public void close() {
    Workers.setEstimate(null);
    Workers.setThreads(realThreads);
  }

  int available() {
    return available;
  }

  // Jobs share the threads evenly for their own kernels; a task has one.
  void run(int count, IntConsumer body, boolean areJobs) {
    int threads = available;
    long[] busy = new long[Math.max(1, Math.min(threads, count))];
    long begun = now();
    available = areJobs ? threads / busy.length : 1;
    depth++;
    try {
      for (int i = 0; i < count; i++) {
        long before = estimated();
        body.accept(i);
        busy[0] += estimated() - before;
        Arrays.sort(busy);
      }
    } finally {
      available = threads;
      depth--;
    }
    long longest = busy[busy.length - 1] + (busy.length > 1 ? HANDOVER_NANOS : 0);
    saved += Arrays.stream(busy).sum() - longest;
    if (depth == 0) {
      long ended = now();
      String place = place();
      byPlace.merge("before " + place, begun - lastEnd, Long::sum);
      byPlace.merge("in " + place, longest, Long::sum);
      bookkeeping += now() - ended;
      lastEnd = ended;
    }
  }

  private long now() {
    return clock.getAsLong() - bookkeeping;
  }

  private static String place() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> !frame.getClassName().startsWith("dev.varve.tensor"))
                    .filter(frame -> !frame.getMethodName().startsWith("lambda"))
                    .limit(2)
                    .map(
                        frame ->
                            frame.getClassName().replaceAll(".*\\.", "")
                                + "."
                                + frame.getMethodName())
                    .collect(Collectors.joining(" < ")));
  }
}
