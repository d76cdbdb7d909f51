package dev.varve.tensor.cpu;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The work-stealing thread pool of the CPU back end. A kernel often lasts less time than waking a
 * thread takes, so idle workers spin briefly before they sleep. Each thread starts on its own
 * partition of the tasks, where the last kernel left its data in that core's cache, and then steals
 * from the others.
 *
 * <p>Work comes in two sizes: the tasks of one kernel, and jobs that run many kernels. A thread
 * that has no job left helps with the kernels of those still running. A job may run further jobs
 * while threads are free.
 */
final class Workers {
  /** Work on the items {@code from} (included) to {@code to} (not). */
  @FunctionalInterface
  interface Range {
    void run(int from, int to);
  }

  private static final long SPIN_NANOS = 300_000;
  private static final int CACHE_LINE_INTS = 16;

  private static final List<Batch> OPEN = new CopyOnWriteArrayList<>();
  private static final List<Worker> WORKERS = new CopyOnWriteArrayList<>();
  private static final AtomicInteger IN_JOBS = new AtomicInteger();
  private static final ThreadLocal<ThreadState> STATE = ThreadLocal.withInitial(ThreadState::new);
  private static volatile int threads = Runtime.getRuntime().availableProcessors();

  private static volatile @Nullable SpeedUpEstimate estimate;

  private Workers() {}

  static void setEstimate(@Nullable SpeedUpEstimate open) {
    estimate = open;
  }

  static void setThreads(int count) {
    threads = count;
  }

  static int threads() {
    return threads;
  }

  /** How many threads a kernel that starts now can count on. It may size its blocks by this. */
  static int available() {
    SpeedUpEstimate open = estimate;
    if (open != null) {
      return open.available();
    }
    ThreadState state = STATE.get();
    return state.task ? 1 : Math.max(1, threads - IN_JOBS.get() + (state.job ? 1 : 0));
  }

  /** Runs the tasks of one kernel. */
  static void tasks(int count, IntConsumer task) {
    if (count == 1 || available() == 1) {
      inOrder(count, task);
    } else {
      runInParallel(new Batch(count, task, false));
    }
  }

  /** Runs a kernel over {@code count} items, in tasks of {@code grain} items. */
  static void ranges(int count, int grain, Range range) {
    tasks(
        Sizes.blocks(count, grain),
        task -> range.run(task * grain, (int) Math.min(count, (task + 1L) * grain)));
  }

  /** Runs jobs, which may run kernels and further jobs. */
  static void jobs(int count, IntConsumer job) {
    if (count <= 1 || available() == 1) {
      inOrder(count, job);
    } else {
      runInParallel(new Batch(count, job, true));
    }
  }

  private static void inOrder(int count, IntConsumer body) {
    for (int i = 0; i < count; i++) {
      body.accept(i);
    }
  }

  private static void runInParallel(Batch batch) {
    SpeedUpEstimate open = estimate;
    if (open != null) {
      open.run(batch.count, batch.body, batch.jobs);
      return;
    }
    OPEN.add(batch);
    wakeWorkers();
    batch.work(0);
    OPEN.remove(batch);
    long idleSince = System.nanoTime();
    while (batch.unfinished.get() > 0) {
      if (batch.jobs && steal(1, false)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    if (batch.failure instanceof RuntimeException exception) {
      throw exception;
    } else if (batch.failure instanceof Error error) {
      throw error;
    }
  }

  private static void wakeWorkers() {
    if (WORKERS.size() < threads - 1) {
      synchronized (Workers.class) {
        while (WORKERS.size() < threads - 1) {
          Worker worker = new Worker(WORKERS.size() + 1);
          WORKERS.add(worker);
          worker.start();
        }
      }
    }
    for (Worker worker : WORKERS) {
      if (worker.asleep && worker.rank < threads) {
        LockSupport.unpark(worker);
      }
    }
  }

  private static boolean steal(int rank, boolean takeJobs) {
    boolean stole = false;
    for (Batch batch : OPEN) {
      stole |= (takeJobs || !batch.jobs) && batch.work(rank);
    }
    return stole;
  }

  private static final class ThreadState {
    boolean job;
    boolean task;
  }

  private static final class Worker extends Thread {
    final int rank;
    volatile boolean asleep;

    Worker(int rank) {
      super("varve-cpu-" + rank);
      this.rank = rank;
      setDaemon(true);
    }

    @Override
    public void run() {
      long idleSince = System.nanoTime();
      while (true) {
        if (rank < threads && steal(rank, true)) {
          idleSince = System.nanoTime();
        } else if (rank < threads && System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          asleep = true;
          // Looking once more, after setting the flag, catches work that was posted in between.
          if (rank >= threads || !steal(rank, true)) {
            LockSupport.park();
          }
          asleep = false;
          idleSince = System.nanoTime();
        }
      }
    }
  }

  private static final class Batch {
    final boolean jobs;
    final AtomicInteger unfinished;
    volatile @Nullable Throwable failure;
    private final IntConsumer body;
    private final int count;
    private final int partitions;
    private final AtomicIntegerArray taken;

    Batch(int count, IntConsumer body, boolean jobs) {
      this.jobs = jobs;
      this.body = body;
      this.count = count;
      this.partitions = Math.min(count, threads);
      this.unfinished = new AtomicInteger(count);
      this.taken = new AtomicIntegerArray(partitions * CACHE_LINE_INTS);
    }

    /** Takes items until none is left, and returns whether there was any. */
    boolean work(int rank) {
      int done = 0;
      for (int i = 0; i < partitions; i++) {
        int partition = (rank + i) % partitions;
        int first = (int) ((long) count * partition / partitions);
        int size = (int) ((long) count * (partition + 1) / partitions) - first;
        while (taken.get(partition * CACHE_LINE_INTS) < size) {
          int next = taken.getAndIncrement(partition * CACHE_LINE_INTS);
          if (next < size) {
            run(first + next);
            done++;
          }
        }
      }
      if (done > 0) {
        unfinished.addAndGet(-done);
      }
      return done > 0;
    }

    private void run(int index) {
      ThreadState state = STATE.get();
      boolean isNested = jobs ? state.job : state.task;
      if (!isNested) {
        mark(state, true);
      }
      try {
        if (failure == null) {
          body.accept(index);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        if (!isNested) {
          mark(state, false);
        }
      }
    }

    private void mark(ThreadState state, boolean running) {
      if (jobs) {
        state.job = running;
        IN_JOBS.addAndGet(running ? 1 : -1);
      } else {
        state.task = running;
      }
    }
  }
}
