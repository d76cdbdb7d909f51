package dev.varve.geomodel;

import dev.varve.geomodel.conditioning.KnownRegion;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.modelfile.ModelFile;
import dev.varve.geomodel.run.ModelLoader;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.geomodel.wells.Wells;
import dev.varve.tensor.Device;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.List;

/** What a {@link Method} has learned. Immutable; one model serves many threads at once. */
public final class Model {
  static {
    Accessors.register(Model.class, new Accessor());
  }

  private final ModelFile content;
  private final Learner learner;
  private final Device device;

  Model(ModelFile content, Device device) {
    this.content = content;
    this.device = device;
    learner = ModelLoader.load(content, device);
  }

  /** Reads a model, or a checkpoint, to simulate on the CPU. */
  public static Model read(Path file) {
    ModelFile content = ModelLoader.read(file);
    return ModelLoader.orDamaged(file, () -> new Model(content, Device.cpu()));
  }

  /** Writes the model as one safetensors file, atomically. */
  public void write(Path file) {
    content.write(file);
  }

  /** This model, simulating on another device. */
  public Model on(Device place) {
    return place.equals(device) ? this : new Model(content, place);
  }

  /** The facies that it simulates, in rising order of code. */
  public List<Facies> facies() {
    return content.manifest().config().facies();
  }

  /** What made the model. */
  public Provenance provenance() {
    return new Provenance(content);
  }

  /** An ensemble of {@code count} realizations that honour the wells, with the usual settings. */
  public Ensemble simulate(GridSpec grid, Wells wells, int count, long seed) {
    return simulate(Simulation.of(grid).withWells(wells).withCount(count).withSeed(seed));
  }

  /**
   * Checks a simulation at once; its realizations are computed as they are asked for. For a GAN, a
   * requested proportion first takes some seconds of trials.
   */
  public Ensemble simulate(Simulation simulation) {
    return ensemble(plan(simulation), simulation.monitor);
  }

  Ensemble ensemble(SimulationJob job, Monitor monitor) {
    return new Ensemble(job, learner, device, monitor);
  }

  SimulationJob plan(Simulation simulation) {
    if (simulation.frame.equals(FrameSettings.NONE)) {
      content.manifest().config().axes().requireAlong(simulation.grid);
    }
    return plan(simulation, simulation.frame, simulation.wells.block(simulation.grid, facies()));
  }

  SimulationJob plan(Simulation simulation, FrameSettings frame, KnownCells wells) {
    KnownCells known = KnownRegion.combine(wells, simulation.regions, simulation.grid, facies());
    return SimulationJob.plan(
        content,
        simulation.grid,
        frame,
        known,
        simulation.soft,
        simulation.settings,
        simulation.seed,
        simulation.count);
  }
}
