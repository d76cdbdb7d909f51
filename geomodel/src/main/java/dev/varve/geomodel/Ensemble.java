package dev.varve.geomodel;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.picture.DenoisingPicture;
import dev.varve.geomodel.run.PartialEnsemble;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SimulationRun;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.tensor.Device;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The realizations of a {@link Simulation}. None is kept: each is computed when it is asked for,
 * and is the same every time, whatever the count, the order or the number of threads. Iterating is
 * faster than {@link #get}, since it computes several at once.
 */
public final class Ensemble implements Iterable<Grid> {
  private static final int DRAWN_REALIZATIONS = 3;
  private static final int DRAWN_STEPS = 7;

  private final Monitor monitor;
  private final SimulationJob job;
  private final Device device;
  private final SimulationRun run;
  private final LongAdder checked = new LongAdder();
  private final LongAdder honoured = new LongAdder();

  Ensemble(SimulationJob job, Learner learner, Device device, Monitor monitor) {
    this.monitor = monitor;
    this.job = job;
    this.device = device;
    run = new SimulationRun(job, learner, device, cancellationCheck());
  }

  /** The number of realizations. */
  public int size() {
    return job.count();
  }

  /** The cells that wells and known regions fix, and the warnings from placing them. */
  public KnownCells knownCells() {
    return job.known();
  }

  /** What the user should know: of the wells, the cell size, and requests beyond the training. */
  public List<String> warnings() {
    return job.warnings();
  }

  /**
   * The share of the known cells that the method honoured by itself, before any stamping, in the
   * realizations that this object has computed or written so far. It is empty if there were none.
   */
  public OptionalDouble honouredShare() {
    return checked.sum() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(honoured.sum() / (double) checked.sum());
  }

  /** One realization, counted from 0. */
  public Grid get(int index) {
    return counted(batch(Objects.checkIndex(index, size()), 1).get(0));
  }

  /**
   * Writes all realizations in the format that the file's name says, with only a few in memory at a
   * time. They gather in {@code file.partial} first: if the work is cut off, the same call
   * continues from there.
   */
  public void write(Path file) {
    write(file, WriteOptions.defaults());
  }

  /** The same, with options such as each facies' porosity, which are checked before the work. */
  public void write(Path file, WriteOptions options) {
    write(file, options, grid -> {});
  }

  /** The same, and hands each realization to {@code each} as it is written, in order. */
  public void write(Path file, WriteOptions options, Consumer<Grid> each) {
    Grids.checkWritable(file, job.grid(), size(), job.facies(), options);
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      try (PartialEnsemble done =
          new PartialEnsemble(partial, job, device.toString(), monitor::note)) {
        int finished = Math.min(size(), done.size());
        if (finished > 0) {
          monitor.note(
              "Continuing, with " + finished + " of " + size() + " realizations from " + partial);
        }
        monitor.simulated(finished);
        while (done.size() < size()) {
          for (Realization one : batchFrom(done.size())) {
            done.append(one);
          }
        }
        Runnable checkCancelled = cancellationCheck();
        Iterator<Grid> all =
            IntStream.range(0, size())
                .mapToObj(
                    index -> {
                      checkCancelled.run();
                      Grid grid = counted(done.get(index));
                      each.accept(grid);
                      return grid;
                    })
                .iterator();
        Grids.write(file, size(), all, options);
      }
      Files.delete(partial);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + partial + ": " + e.getMessage(), e);
    }
  }

  /** Writes a PNG of how the first few realizations come out of noise, for a diffusion method. */
  public void drawDenoising(Path file) {
    DenoisingPicture.write(
        file,
        job.simulated(),
        IntStream.range(0, Math.min(DRAWN_REALIZATIONS, size()))
            .mapToObj(index -> run.frames(index, DRAWN_STEPS))
            .toList());
  }

  /** All realizations at once. */
  public List<Grid> toList() {
    List<Grid> all = new ArrayList<>();
    forEach(all::add);
    return all;
  }

  @Override
  public Iterator<Grid> iterator() {
    return new Iterator<>() {
      private final Deque<Realization> ready = new ArrayDeque<>();
      private int computed;

      @Override
      public boolean hasNext() {
        return !ready.isEmpty() || computed < size();
      }

      @Override
      public Grid next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (ready.isEmpty()) {
          ready.addAll(batchFrom(computed));
          computed += ready.size();
        }
        return counted(ready.remove());
      }
    };
  }

  private List<Realization> batchFrom(int first) {
    return batch(first, Math.min(run.atOnce(), size() - first));
  }

  private List<Realization> batch(int first, int count) {
    return run.compute(
        first, count, cancellationCheck(), finished -> monitor.simulated(first + finished));
  }

  private Grid counted(Realization one) {
    checked.add(job.known().size());
    honoured.add(one.honoured());
    return one.grid();
  }

  // Other threads do the work, but it is the caller who is interrupted.
  private Runnable cancellationCheck() {
    Thread caller = Thread.currentThread();
    return () -> {
      if (monitor.cancelled() || caller.isInterrupted()) {
        throw new CancellationException("simulation stopped");
      }
    };
  }
}
