package dev.varve.geomodel.jobs;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.guides.ProportionTrials;
import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.FixedCells;
import dev.varve.geomodel.learning.Guidance;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.ModelFile;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.geomodel.learning.Upright;
import dev.varve.geomodel.methods.Recipes;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Computes the realizations of a plan on one device, for any number of threads. */
public final class Realizer {
  private final Plan plan;
  private final Device device;
  private final boolean stamps;
  private final Simulator simulator;

  /**
   * Checks the plan's settings, and that its grid fits in memory. Without a servo, a requested
   * proportion takes some seconds of trials.
   *
   * @param pulse called often, and may throw to stop the work
   */
  public Realizer(Plan plan, Learner learner, Device device, Runnable pulse) {
    this.plan = plan;
    this.device = device;
    stamps = plan.stamps();
    GridSpec grid = plan.grid();
    Blueprint blueprint = plan.model().manifest().blueprint();
    Guidance guidance = plan.soft().place(blueprint, grid, warning -> {});
    Guidance proportions =
        plan.soft().placeProportions(blueprint, grid, learner.hasServo(), warning -> {});
    if (!plan.soft().proportions().isEmpty() && !learner.hasServo()) {
      guidance =
          new ProportionTrials(blueprint, learner, plan.settings(), device, pulse)
              .corrected(guidance, grid.cells());
    }
    FixedCells upright = FixedCells.of(plan.known(), grid);
    simulator =
        learner.simulator(
            new Request(
                grid,
                blueprint.axes().shapeOf(grid),
                upright,
                guidance,
                proportions,
                plan.settings()));
  }

  /** A model's networks on a device, with their trained weights. */
  public static Learner load(ModelFile model, Device device) {
    Learner learner =
        Recipes.named(model.manifest().method()).build(model.manifest().blueprint(), device);
    learner.network().load(model.weights());
    return learner;
  }

  /** How many realizations are best made in one call. */
  public int atOnce() {
    return simulator.load().atOnce();
  }

  /**
   * Makes realizations, from number {@code first} on.
   *
   * @param pulse called often, and may throw to stop the work
   * @param progress told how many are done, fractions included
   */
  public List<Realization> make(int first, int count, Runnable pulse, DoubleConsumer progress) {
    simulator.prepare(pulse);
    List<RandomStream> streams =
        IntStream.range(first, first + count).mapToObj(this::streamOf).toList();
    DoubleAdder done = new DoubleAdder();
    DoubleConsumer follower =
        more -> {
          pulse.run();
          done.add(more);
          progress.accept(done.sum());
        };
    return simulator.simulateOn(device, streams, follower).stream().map(this::finished).toList();
  }

  /** Up to {@code count} moments of making one realization. */
  public List<Simulator.Frame> frames(int index, int count) {
    List<Simulator.Frame> frames = new ArrayList<>();

    Scope.run(() -> frames.addAll(simulator.frames(streamOf(index), count)));
    return frames;
  }

  private RandomStream streamOf(int index) {
    return RandomStream.of(plan.seed()).split(index);
  }

  private Realization finished(byte[] simulated) {
    GridSpec grid = plan.grid();
    KnownCells known = plan.known();
    byte[] cells = Upright.turn(grid, simulated);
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
    return new Realization(Grid.of(grid, plan.facies(), cells), honoured);
  }
}
