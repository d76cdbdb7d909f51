package dev.varve.geomodel.access;

import dev.varve.geomodel.Ensemble;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.TrainingJob;
import dev.varve.geomodel.run.TrainingRequest;
import dev.varve.geomodel.wells.KnownCells;
import dev.varve.nn.access.GradientWorkers;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What Varve's own commands and cluster need of the exported classes, beyond their public API. */
public abstract class ModelAccess {
  private static volatile @Nullable ModelAccess installed;

  /** The accessor, which {@link Model} installs as it is initialized. */
  public static ModelAccess get() {
    try {
      MethodHandles.lookup().ensureInitialized(Model.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Model is public", e);
    }
    return Objects.requireNonNull(installed);
  }

  /** Called once, by {@link Model}. */
  public static void install(ModelAccess access) {
    installed = access;
  }

  /** Checks a simulation and blocks its wells. Nothing is computed yet. */
  public abstract SimulationJob plan(Model model, Simulation simulation);

  /** The same with wells that are already blocked, in place of the simulation's own. */
  public abstract SimulationJob plan(Model model, Simulation simulation, KnownCells wells);

  /** The ensemble of a job that was planned for this model. */
  public abstract Ensemble ensemble(Model model, SimulationJob job, Monitor monitor);

  /** What {@link Method#train} would be asked for. */
  public abstract TrainingRequest request(Method method, List<Grid> images, Training training);

  /** A training whose gradients are computed by other processes. */
  public abstract Training withWorkers(
      Training training, Function<TrainingJob, GradientWorkers> workers);

  /** Whom a simulation reports to. */
  public abstract Monitor monitorOf(Simulation simulation);

  /** Whom a training reports to. */
  public abstract Monitor monitorOf(Training training);
}
