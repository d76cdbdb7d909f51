package dev.varve.cli.commands;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.io.Grids;
import dev.varve.geomodel.metrics.FaciesCounts;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SynthesisJob;
import dev.varve.tensor.Device;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Does the work in this process. */
public record LocalRunner(Device device, int threads) implements Runner {
  @Override
  public Model train(Method method, List<Grid> images, Training training) {
    return method.train(images, training.on(device));
  }

  @Override
  public OptionalDouble simulate(
      Model model, Simulation simulation, SimulationJob plan, Output output) {
    Ensemble ensemble = model.on(device).simulate(simulation);
    output.denoising().ifPresent(ensemble::drawDenoising);
    mapping(output, each -> ensemble.write(output.grids(), output.options(), each));
    return ensemble.honouredShare();
  }

  @Override
  public void synthesize(SynthesisJob samples, Output output, Monitor monitor) {
    monitor.simulated(0);
    AtomicInteger done = new AtomicInteger();
    try (ParallelSeries<Grid> series =
        new ParallelSeries<>(samples.count(), threads, samples::get)) {
      mapping(
          output,
          each -> {
            Supplier<Grid> next =
                () -> {
                  if (monitor.cancelled()) {
                    throw new CancellationException("synthesis stopped");
                  }
                  Grid sample = series.next();
                  each.accept(sample);
                  monitor.simulated(done.incrementAndGet());
                  return sample;
                };
            Iterator<Grid> all = Stream.generate(next).iterator();
            samples.writeParameters(
                output.grids(), () -> Grids.write(output.grids(), samples.count(), all));
          });
    }
  }

  /** Runs work that shows each of its grids, and then writes their maps if they are wanted. */
  private static void mapping(Output output, Consumer<Consumer<Grid>> work) {
    FaciesCounts tally = new FaciesCounts();
    work.accept(output.maps().isPresent() ? tally::add : grid -> {});
    output.maps().ifPresent(tally::write);
  }
}
