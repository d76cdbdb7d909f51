package dev.varve.geomodel.access;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.frames.FrameSettings;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.TrainingJob;
import dev.varve.geomodel.run.TrainingRequest;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.nn.distributed.GradientWorkers;
import dev.varve.tensor.runtime.Accessors;
import java.util.List;
import java.util.function.Function;

/** What Varve's own commands and cluster need of the exported classes, beyond their public API. */
public interface ModelAccess extends Accessors.Accessor<Model> {
  /** The accessor that {@link Model} registers. */
  static ModelAccess get() {
    return (ModelAccess) Accessors.of(Model.class);
  }

  /** Checks a simulation and blocks its wells. Nothing is computed yet. */
  SimulationJob plan(Model model, Simulation simulation);

  /**
   * The same with a frame, and wells that are already blocked, in place of the simulation's own.
   */
  SimulationJob plan(Model model, Simulation simulation, FrameSettings frame, KnownCells wells);

  /** The ensemble of a job that was planned for this model. */
  Ensemble ensemble(Model model, SimulationJob job, Monitor monitor);

  /** What {@link Method#train} would be asked for. */
  TrainingRequest request(Method method, List<Grid> images, Training training);

  /** A training whose gradients are computed by other processes. */
  Training withWorkers(Training training, Function<TrainingJob, GradientWorkers> workers);

  /** Whom a simulation reports to. */
  Monitor monitorOf(Simulation simulation);

  /** Whom a training reports to. */
  Monitor monitorOf(Training training);
}
