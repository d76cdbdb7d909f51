package dev.varve.geomodel.run;

import dev.varve.geomodel.arrays.LayerOrder;
import dev.varve.geomodel.conditioning.ConditionValues;
import dev.varve.geomodel.conditioning.HardData;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.frames.Frame;
import dev.varve.geomodel.frames.Resampling;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.Methods;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.MethodSettings;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Computes the realizations of a job on one device, for any number of threads. */
public final class SimulationRun implements GridJob.Worker {
  // A frame may be tiny beside its grid, and a batch holds whole grids.
  private static final int MOST_CELLS_AT_ONCE = 1 << 26;

  private final SimulationJob job;
  private final Device device;
  private final boolean stamps;
  private final Simulator simulator;

  /**
   * Checks the job's settings, and that its grid fits in memory. Without a servo, a requested
   * proportion takes some seconds of trials.
   *
   * @param checkCancelled called often, and may throw to stop the work
   */
  public SimulationRun(SimulationJob job, Learner learner, Device device, Runnable checkCancelled) {
    this.job = job;
    this.device = device;
    stamps = job.stamps();
    ModelConfig config = job.model().manifest().config();
    ConditionValues softData = job.soft().forNetwork();
    if (job.soft().needsTrials()) {
      softData =
          new ProportionTrials(config, learner, job.settings(), device, checkCancelled)
              .corrected(softData, job.grid().cells());
    }
    simulator = learner.simulator(request(job, softData));
  }

  /** Refuses what the constructor would, and needs no trained weights and no trials. */
  public static void check(SimulationJob job) {
    ModelConfig config = job.model().manifest().config();
    MethodSettings settings = Methods.named(job.model().manifest().method()).settingsOf(config);
    Scope.run(
        () ->
            settings
                .buildBlank(config, Device.cpu())
                .simulator(request(job, job.soft().forNetwork())));
  }

  private static SimulationRequest request(SimulationJob job, ConditionValues softData) {
    Frame frame = job.frame();
    IntUnaryOperator source = frame == null ? cell -> cell : frame::nearest;
    return new SimulationRequest(
        job.simulated(),
        job.model().manifest().config().axes().shapeOf(job.simulated()),
        frame == null
            ? HardData.of(job.known(), job.grid())
            : HardData.of(frame.known(job.known())),
        softData.through(source),
        job.soft().forServo().through(source),
        job.settings());
  }

  @Override
  public int atOnce() {
    int fitting = Math.max(device.concurrency(), MOST_CELLS_AT_ONCE / job.grid().cells());
    return Math.min(
        simulator.batching().atOnce(), job.frame() == null ? Integer.MAX_VALUE : fitting);
  }

  @Override
  public List<Realization> compute(int first, int count, Runnable checkCancelled) {
    return compute(first, count, checkCancelled, done -> {});
  }

  /**
   * Makes realizations, from number {@code first} on.
   *
   * @param checkCancelled called often, and may throw to stop the work
   * @param progress receives how many are done, fractions included
   */
  public List<Realization> compute(
      int first, int count, Runnable checkCancelled, DoubleConsumer progress) {
    simulator.prepare(checkCancelled);
    List<RandomStream> streams =
        IntStream.range(first, first + count).mapToObj(this::streamOf).toList();
    DoubleAdder done = new DoubleAdder();
    DoubleConsumer listener =
        more -> {
          checkCancelled.run();
          done.add(more);
          progress.accept(done.sum());
        };
    return simulator.simulateOn(device, streams, listener).stream().map(this::finished).toList();
  }

  /** Up to {@code count} moments of making one realization. */
  public List<Simulator.Frame> frames(int index, int count) {
    List<Simulator.Frame> frames = new ArrayList<>();
    Scope.run(() -> frames.addAll(simulator.frames(streamOf(index), count)));
    return frames;
  }

  private RandomStream streamOf(int index) {
    return RandomStream.of(job.seed()).split(index);
  }

  private Realization finished(byte[] simulated) {
    GridSpec grid = job.grid();
    KnownCells known = job.known();
    Frame frame = job.frame();
    byte[] cells =
        LayerOrder.cells(
            grid, frame == null ? simulated : Resampling.of(frame, simulated, job.facies().size()));
    int honoured = 0;
    for (int i = 0; i < known.size(); i++) {
      honoured += cells[known.cell(i)] == known.facies(i) ? 1 : 0;
      if (stamps) {
        cells[known.cell(i)] = (byte) known.facies(i);
      }
    }
    for (int cell = 0; cell < cells.length; cell++) {
      if (!grid.isActive(cell)) {
        cells[cell] = Grid.NO_DATA;
      }
    }
    return new Realization(Grid.of(grid, job.facies(), cells), honoured);
  }
}
