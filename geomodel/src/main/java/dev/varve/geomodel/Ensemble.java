package dev.varve.geomodel;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.learning.Checksum;
import dev.varve.geomodel.learning.ModelFile;
import dev.varve.geomodel.learning.Setting;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.learning.Upright;
import dev.varve.geomodel.learning.Version;
import dev.varve.geomodel.picture.DenoisingPicture;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * The realizations of a {@link Simulation}. None is kept: each is computed when it is asked for,
 * and is the same every time, whatever the count, the order or the number of threads. Iterating is
 * faster than {@link #get}, since it computes several at once.
 */
public final class Ensemble implements Iterable<Grid> {
  private static final int DRAWN = 3;
  private static final int MOMENTS = 7;

  private final Simulation simulation;
  private final ModelFile model;
  private final List<Facies> facies;
  private final KnownCells known;
  private final List<String> warnings;
  private final Simulator simulator;
  private final Device device;
  private final boolean stamps;
  private final LongAdder checked = new LongAdder();
  private final LongAdder honoured = new LongAdder();

  Ensemble(
      Simulation simulation,
      ModelFile model,
      KnownCells known,
      List<String> warnings,
      Simulator simulator,
      Device device) {
    this.simulation = simulation;
    this.model = model;
    this.facies = model.manifest().blueprint().facies();
    this.known = known;
    this.warnings = List.copyOf(warnings);
    this.simulator = simulator;
    this.device = device;
    stamps = simulation.settings.orElse(Setting.STAMP.name(), "no").flag(Setting.STAMP.name());
  }

  /** The number of realizations. */
  public int size() {
    return simulation.count;
  }

  /** The cells that wells and known regions fix, and the warnings from placing them. */
  public KnownCells knownCells() {
    return known;
  }

  /** What the user should know: of the wells, the cell size, and requests beyond the training. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * The share of the known cells that the method honoured by itself, before any stamping, in the
   * realizations that this object has computed so far. It is empty if there were none.
   */
  public OptionalDouble honouredShare() {
    return checked.sum() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(honoured.sum() / (double) checked.sum());
  }

  /** One realization, counted from 0. */
  public Grid get(int index) {
    return wave(Objects.checkIndex(index, size()), 1).get(0);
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
    Grids.checkWritable(file, simulation.grid, size(), facies, options);
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      try (Journal journal =
          new Journal(partial, fingerprint(), simulation.grid, facies, simulation.monitor)) {
        int done = Math.min(size(), journal.size());
        if (done > 0) {
          simulation.monitor.note(
              "Continuing, with " + done + " of " + size() + " realizations from " + partial);
        }
        simulation.monitor.simulated(done);
        for (Iterator<Grid> rest = iterator(done); rest.hasNext(); ) {
          journal.append(rest.next());
        }
        Iterator<Grid> all =
            IntStream.range(0, size())
                .mapToObj(
                    index -> {
                      stopIfCancelled(Thread.currentThread());
                      return journal.get(index);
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
    List<List<Simulator.Frame>> rows = new ArrayList<>();
    for (int index = 0; index < Math.min(DRAWN, size()); index++) {
      RandomStream stream = RandomStream.of(simulation.seed).split(index);
      Scope.run(() -> rows.add(simulator.frames(stream, MOMENTS)));
    }
    DenoisingPicture.write(file, simulation.grid, rows);
  }

  /** All realizations at once. */
  public List<Grid> toList() {
    List<Grid> all = new ArrayList<>();
    forEach(all::add);
    return all;
  }

  @Override
  public Iterator<Grid> iterator() {
    return iterator(0);
  }

  /** The realizations from {@code first} on. */
  public Iterator<Grid> iterator(int first) {
    Objects.checkFromToIndex(first, size(), size());
    return new Iterator<>() {
      private final Deque<Grid> ready = new ArrayDeque<>();
      private int computed = first;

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
          Simulator.Load load = simulator.load();
          int count = Math.min(load.batch() * load.calls(), size() - computed);
          ready.addAll(wave(computed, count));
          computed += count;
        }
        return ready.remove();
      }
    };
  }

  // All that decides the realizations; their count and the memory they may use do not.
  private String fingerprint() {
    Map<String, String> settings = new TreeMap<>(simulation.settings.values());
    settings.keySet().removeAll(List.of("memory", "scratch"));
    Checksum sum =
        new Checksum()
            .add(
                Version.current()
                    + " "
                    + device
                    + " "
                    + simulation.grid
                    + " "
                    + simulation.seed
                    + " "
                    + settings);
    for (int i = 0; i < known.size(); i++) {
      sum.add(known.cell(i), known.facies(i));
    }
    simulation.soft.addTo(sum);
    GridSpec grid = simulation.grid;
    BitSet inactive = new BitSet();
    IntStream.range(0, grid.cells()).filter(cell -> !grid.isActive(cell)).forEach(inactive::set);
    sum.add("depth " + grid.isDepth()).add(inactive.toByteArray());
    return model.addTo(sum).finish();
  }

  private void stopIfCancelled(Thread caller) {
    if (simulation.monitor.cancelled() || caller.isInterrupted()) {
      throw new CancellationException("simulation stopped");
    }
  }

  private List<Grid> wave(int first, int count) {
    int calls = Math.min(count, simulator.load().calls());
    List<List<byte[]>> results = new ArrayList<>(Collections.nCopies(calls, List.of()));
    DoubleAdder done = new DoubleAdder();
    Thread caller = Thread.currentThread();
    simulator.prepare(() -> stopIfCancelled(caller));
    device.map(
        calls,
        call -> {
          List<RandomStream> streams =
              IntStream.range(first + count * call / calls, first + count * (call + 1) / calls)
                  .mapToObj(RandomStream.of(simulation.seed)::split)
                  .toList();
          results.set(
              call,
              simulator.simulate(
                  streams,
                  share -> {
                    stopIfCancelled(caller);
                    done.add(share * streams.size());
                    simulation.monitor.simulated(first + done.sum());
                  }));
          return List.of();
        });
    return results.stream().flatMap(List::stream).map(this::gridOf).toList();
  }

  private Grid gridOf(byte[] simulated) {
    GridSpec grid = simulation.grid;
    byte[] cells = Upright.turn(grid, simulated);
    checked.add(known.size());
    honoured.add(
        IntStream.range(0, known.size())
            .filter(i -> cells[known.cell(i)] == known.facies(i))
            .count());
    for (int i = 0; stamps && i < known.size(); i++) {
      cells[known.cell(i)] = (byte) known.facies(i);
    }
    for (int cell = 0; cell < cells.length; cell++) {
      if (!grid.isActive(cell)) {
        cells[cell] = Grid.NO_DATA;
      }
    }
    return Grid.of(grid, facies, cells);
  }
}
