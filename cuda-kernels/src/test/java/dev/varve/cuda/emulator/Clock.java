package dev.varve.cuda.emulator;

/**
 * Tells which accesses are ordered. Time advances at each launch, block and barrier, and an access
 * is stamped with the time and its thread.
 */
final class Clock {
  static final long NEVER = 0;
  static final long BEFORE_ANY_LAUNCH = 1;
  private static final int TICK = 2048;
  private static final int MANY_THREADS = TICK - 1;

  private long now;
  private long launchStart;
  private long blockStart;

  void startLaunch() {
    now += TICK;
    launchStart = now;
  }

  void startBlock() {
    now += TICK;
    blockStart = now;
  }

  void passBarrier() {
    now += TICK;
  }

  long stamp(int thread) {
    return now + thread;
  }

  boolean inThisLaunch(long stamp) {
    return stamp >= launchStart;
  }

  /** Whether nothing orders the stamped access before one that {@code thread} makes now. */
  boolean races(long stamp, int thread) {
    return stamp >= launchStart && (stamp < blockStart || (stamp >= now && stamp != now + thread));
  }

  /** The stamp that stands for the earlier reads of a word and one more by {@code thread}. */
  long addReader(long stamp, int thread) {
    if (stamp >= now) {
      return stamp == now + thread ? stamp : now + MANY_THREADS;
    }
    return stamp >= launchStart && stamp < blockStart ? stamp : now + thread;
  }

  String describe(long stamp) {
    if (stamp < blockStart) {
      return "another block";
    }
    return stamp % TICK == MANY_THREADS ? "other threads" : "thread " + stamp % TICK;
  }
}
