package dev.varve.geomodel;

import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.TrainingJob;
import dev.varve.geomodel.run.TrainingRequest;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.nn.distributed.GradientWorkers;
import java.util.List;
import java.util.function.Function;

/** Opens this package to Varve's own commands and cluster. */
final class Accessor implements ModelAccess {
  @Override
  public SimulationJob plan(Model model, Simulation simulation) {
    return model.plan(simulation);
  }

  @Override
  public SimulationJob plan(
      Model model, Simulation simulation, FrameSettings frame, KnownCells wells) {
    return model.plan(simulation, frame, wells);
  }

  @Override
  public Ensemble ensemble(Model model, SimulationJob job, Monitor monitor) {
    return model.ensemble(job, monitor);
  }

  @Override
  public TrainingRequest request(Method method, List<Grid> images, Training training) {
    return method.request(images, training);
  }

  @Override
  public Training withWorkers(Training training, Function<TrainingJob, GradientWorkers> workers) {
    return training.withWorkers(workers);
  }

  @Override
  public Monitor monitorOf(Simulation simulation) {
    return simulation.monitor;
  }

  @Override
  public Monitor monitorOf(Training training) {
    return training.monitor;
  }
}
