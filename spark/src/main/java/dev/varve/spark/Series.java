package dev.varve.spark;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.jobs.Plan;
import dev.varve.geomodel.jobs.Realization;
import dev.varve.geomodel.jobs.Realizer;
import dev.varve.geomodel.jobs.Samples;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;

/** Numbered grids, of which any executor can make any. */
interface Series extends Serializable {
  /** Makes grids for any number of tasks at once. */
  interface Maker {
    /** The grids of a span. It calls {@code pulse} often, which may throw. */
    List<Realization> make(Span span, Runnable pulse);
  }

  GridSpec grid();

  List<Facies> facies();

  /** A checksum of all that decides the cells. */
  String fingerprint();

  /** Does once what all grids on one device share. */
  Maker open(Device device, Runnable pulse);

  /** The realizations of a model. */
  record Simulated(Plan plan) implements Series {
    @Override
    public GridSpec grid() {
      return plan.grid();
    }

    @Override
    public List<Facies> facies() {
      return plan.facies();
    }

    @Override
    public String fingerprint() {
      return plan.fingerprint();
    }

    @Override
    public Maker open(Device device, Runnable firstPulse) {
      Realizer realizer =
          new Realizer(plan, Realizer.load(plan.model(), device), device, firstPulse);
      return (span, pulse) -> realizer.make(span.first(), span.size(), pulse, done -> {});
    }
  }

  /** The samples of a generator. */
  record Synthesized(Samples samples) implements Series {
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
    public Maker open(Device device, Runnable firstPulse) {
      return (span, pulse) -> {
        Realization[] made = new Realization[span.size()];
        device.map(
            made.length,
            i -> {
              pulse.run();
              made[i] = new Realization(samples.get(span.first() + i), 0);
              return List.of();
            });
        return List.of(made);
      };
    }
  }
}
