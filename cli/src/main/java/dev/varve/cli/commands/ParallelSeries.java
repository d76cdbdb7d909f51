package dev.varve.cli.commands;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;

/** Items 0 to count - 1 in order, made by several threads that keep only a little ahead. */
final class ParallelSeries<T> implements Iterator<T>, AutoCloseable {
  private static final long AHEAD_PER_THREAD = 4;

  private final int count;
  private final long ahead;
  private final IntFunction<T> make;
  private final ExecutorService pool;
  private final Queue<CompletableFuture<T>> pending = new ArrayDeque<>();
  private int started;

  ParallelSeries(int count, int threads, IntFunction<T> make) {
    this.count = count;
    this.ahead = AHEAD_PER_THREAD * threads;
    this.make = make;
    this.pool = Executors.newFixedThreadPool(threads);
  }

  @Override
  public boolean hasNext() {
    return started < count || !pending.isEmpty();
  }

  @Override
  public T next() {
    while (started < count && pending.size() < ahead) {
      int index = started++;
      pending.add(CompletableFuture.supplyAsync(() -> make.apply(index), pool));
    }
    return pending.remove().join();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
