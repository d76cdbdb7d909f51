package dev.varve.spark;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.run.ModelLoader;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SimulationRun;
import dev.varve.geomodel.run.SynthesisJob;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;

/** Numbered grids, of which any executor can make any. */
interface Series extends Serializable {
  /** Makes grids for any number of tasks at once. */
  interface Worker {
    /** The grids of a span. It calls {@code checkCancelled} often, which may throw. */
    List<Realization> make(Span span, Runnable checkCancelled);
  }

  GridSpec grid();

  List<Facies> facies();

  /** A checksum of all that decides the cells. */
  String fingerprint();

  /** Does once what all grids on one device share. */
  Worker open(Device device, Runnable checkCancelled);

  /** The realizations of a model. */
  record Simulated(SimulationJob job) implements Series {
    @Override
    public GridSpec grid() {
      return job.grid();
    }

    @Override
    public List<Facies> facies() {
      return job.facies();
    }

    @Override
    public String fingerprint() {
      return job.fingerprint();
    }

    @Override
    public Worker open(Device device, Runnable checkCancelledAtStart) {
      SimulationRun run =
          new SimulationRun(
              job, ModelLoader.load(job.model(), device), device, checkCancelledAtStart);
      return (span, checkCancelled) ->
          run.make(span.first(), span.size(), checkCancelled, done -> {});
    }
  }

  /** The samples of a generator. */
  record Synthesized(SynthesisJob samples) implements Series {
    @Override
    public GridSpec grid() {
      return samples.grid();
    }

    @Override
    public List<Facies> facies() {
      return samples.generator().facies();
    }

    @Override
    public String fingerprint() {
      return samples.fingerprint();
    }

    @Override
    public Worker open(Device device, Runnable checkCancelledAtStart) {
      return (span, checkCancelled) -> {
        Realization[] made = new Realization[span.size()];
        device.map(
            made.length,
            i -> {
              checkCancelled.run();
              made[i] = new Realization(samples.get(span.first() + i), 0);
              return List.of();
            });
        return List.of(made);
      };
    }
  }
}
