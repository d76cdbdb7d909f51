package dev.varve.cli.commands;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.FaciesCounts;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SynthesisJob;
import dev.varve.tensor.Device;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Does the work in this process. */
public record LocalRunner(Device device) implements Runner {
  // Enough that a thread seldom waits for the slowest sample of a batch.
  private static final int SAMPLES_FOR_THREAD = 4;

  @Override
  public Model train(Method method, List<Grid> images, Training training) {
    return method.train(images, training.on(device));
  }

  @Override
  public OptionalDouble simulate(Model model, SimulationJob job, Output output, Monitor monitor) {
    Ensemble ensemble = ModelAccess.get().ensemble(model.on(device), job, monitor);
    output.denoising().ifPresent(ensemble::drawDenoising);
    mapping(output, each -> ensemble.write(output.grids(), output.options(), each));
    return ensemble.honouredShare();
  }

  @Override
  public StudyRunner forStudy() {
    return new StudyRunner.Local(device);
  }

  @Override
  public void synthesize(SynthesisJob samples, Output output, Monitor monitor) {
    monitor.simulated(0);
    Runnable checkCancelled =
        () -> {
          if (monitor.cancelled()) {
            throw new CancellationException("synthesis stopped");
          }
        };
    GridJob.Worker worker = samples.open(device, checkCancelled);
    int count = samples.count();
    int batch = SAMPLES_FOR_THREAD * device.concurrency();
    Stream<Grid> grids =
        Stream.iterate(0, first -> first < count, first -> first + Math.min(batch, count - first))
            .map(first -> worker.compute(first, Math.min(batch, count - first), checkCancelled))
            .flatMap(List::stream)
            .map(Realization::grid);
    AtomicInteger done = new AtomicInteger();
    Consumer<Grid> progress = grid -> monitor.simulated(done.incrementAndGet());
    mapping(
        output,
        each -> {
          Iterator<Grid> all = grids.peek(each.andThen(progress)).iterator();
          samples.writeParameters(output.grids(), () -> Grids.write(output.grids(), count, all));
        });
  }

  /** Runs work that shows each of its grids, and then writes their maps if they are wanted. */
  private static void mapping(Output output, Consumer<Consumer<Grid>> work) {
    FaciesCounts counts = new FaciesCounts();
    work.accept(output.maps().isPresent() ? counts::add : grid -> {});
    output.maps().ifPresent(counts::write);
  }
}
