package dev.varve.geomodel.access;

import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.TrainingJob;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Reaches package-private methods by reflection, so that they stay out of the public API. */
public final class ModelAccess {
  private ModelAccess() {}

  /** What decides a simulation's realizations. Nothing is built that computes them. */
  public static SimulationJob planOf(Model model, Simulation simulation) {
    return (SimulationJob) call(model, "plan", Simulation.class, simulation);
  }

  /** How many realizations a simulation asks for. */
  public static int countOf(Simulation simulation) {
    return (Integer) read(simulation, "count");
  }

  /** Whom a simulation reports to. */
  public static Monitor monitorOf(Simulation simulation) {
    return (Monitor) read(simulation, "monitor");
  }

  /** Whom a training reports to. */
  public static Monitor monitorOf(Training training) {
    return (Monitor) read(training, "monitor");
  }

  /** A training whose gradients are computed elsewhere. */
  public static Training sharedWith(Training training, TrainingJob.Crews workers) {
    return (Training) call(training, "sharedWith", TrainingJob.Crews.class, workers);
  }

  private static Object read(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw misfit(owner, e);
    }
  }

  private static Object call(Object owner, String name, Class<?> type, Object argument) {
    try {
      Method method = owner.getClass().getDeclaredMethod(name, type);
      method.setAccessible(true);
      return method.invoke(owner, argument);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw misfit(owner, e);
    }
  }

  private static LinkageError misfit(Object owner, ReflectiveOperationException cause) {
    return new LinkageError(owner.getClass().getSimpleName() + " does not fit its bridge", cause);
  }
}
