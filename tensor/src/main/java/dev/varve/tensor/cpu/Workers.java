package dev.varve.tensor.cpu;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of the CPU back end. A kernel often lasts less time than waking a thread takes, so
 * idle workers spin briefly before they sleep. Each thread starts on its own share of the tasks,
 * where the last kernel left its data in that core's cache, and then takes from the others.
 *
 * <p>Work comes in two grains: the tasks of one kernel, and jobs that run many kernels. A thread
 * that has no job left helps with the kernels of those still running.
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
  private static final ThreadLocal<Doing> DOING = ThreadLocal.withInitial(Doing::new);
  private static volatile int threads = Runtime.getRuntime().availableProcessors();

  private Workers() {}

  static void setThreads(int count) {
    threads = count;
  }

  static int threads() {
    return threads;
  }

  /** How many threads a kernel that starts now can count on. It may size its blocks by this. */
  static int available() {
    Doing doing = DOING.get();
    return doing.task ? 1 : Math.max(1, threads - IN_JOBS.get() + (doing.job ? 1 : 0));
  }

  /** Runs the tasks of one kernel. */
  static void tasks(int count, IntConsumer task) {
    if (count == 1 || available() == 1) {
      inOrder(count, task);
    } else {
      share(new Batch(count, task, false));
    }
  }

  /** Runs a kernel over {@code count} items, in tasks of {@code grain} items. */
  static void ranges(int count, int grain, Range range) {
    tasks(
        Sizes.blocks(count, grain),
        task -> range.run(task * grain, (int) Math.min(count, (task + 1L) * grain)));
  }

  /** Runs jobs, which may run kernels. */
  static void jobs(int count, IntConsumer job) {
    if (count <= 1 || threads == 1 || DOING.get().job) {
      inOrder(count, job);
    } else {
      share(new Batch(count, job, true));
    }
  }

  private static void inOrder(int count, IntConsumer body) {
    for (int i = 0; i < count; i++) {
      body.accept(i);
    }
  }

  private static void share(Batch batch) {
    OPEN.add(batch);
    wakeWorkers();
    batch.work(0);
    OPEN.remove(batch);
    long idleSince = System.nanoTime();
    while (batch.unfinished.get() > 0) {
      if (batch.jobs && help(1, false)) {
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
      if (worker.asleep && worker.seat < threads) {
        LockSupport.unpark(worker);
      }
    }
  }

  private static boolean help(int seat, boolean takeJobs) {
    boolean helped = false;
    for (Batch batch : OPEN) {
      helped |= (takeJobs || !batch.jobs) && batch.work(seat);
    }
    return helped;
  }

  private static final class Doing {
    boolean job;
    boolean task;
  }

  private static final class Worker extends Thread {
    final int seat;
    volatile boolean asleep;

    Worker(int seat) {
      super("varve-cpu-" + seat);
      this.seat = seat;
      setDaemon(true);
    }

    @Override
    public void run() {
      long idleSince = System.nanoTime();
      while (true) {
        if (seat < threads && help(seat, true)) {
          idleSince = System.nanoTime();
        } else if (seat < threads && System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          asleep = true;
          // Looking once more, after saying so, catches work that was posted in between.
          if (seat >= threads || !help(seat, true)) {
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
    private final int shares;
    private final AtomicIntegerArray taken;

    Batch(int count, IntConsumer body, boolean jobs) {
      this.jobs = jobs;
      this.body = body;
      this.count = count;
      this.shares = Math.min(count, threads);
      this.unfinished = new AtomicInteger(count);
      this.taken = new AtomicIntegerArray(shares * CACHE_LINE_INTS);
    }

    /** Takes items until none is left, and returns whether there was any. */
    boolean work(int seat) {
      int done = 0;
      for (int i = 0; i < shares; i++) {
        int share = (seat + i) % shares;
        int first = (int) ((long) count * share / shares);
        int size = (int) ((long) count * (share + 1) / shares) - first;
        while (taken.get(share * CACHE_LINE_INTS) < size) {
          int next = taken.getAndIncrement(share * CACHE_LINE_INTS);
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
      Doing doing = DOING.get();
      mark(doing, true);
      try {
        if (failure == null) {
          body.accept(index);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        mark(doing, false);
      }
    }

    private void mark(Doing doing, boolean running) {
      if (jobs) {
        doing.job = running;
        IN_JOBS.addAndGet(running ? 1 : -1);
      } else {
        doing.task = running;
      }
    }
  }
}
