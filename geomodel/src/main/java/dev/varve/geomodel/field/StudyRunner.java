package dev.varve.geomodel.field;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.GridJob;
import dev.varve.tensor.Device;
import java.nio.file.Path;
import java.util.List;

/** Where a study's long work is done: in this process, or on a cluster. */
public interface StudyRunner {
  /** Learns a model. */
  Model train(Method method, List<Grid> images, Training training);

  /** What computes a job's grids. */
  GridJob.Worker open(GridJob job, Runnable checkCancelled);

  /** What decides the last bits of a realization, such as "cpu". */
  String arithmetic();

  /** Judges a model that was just trained, and may draw it. */
  default void check(Model model, List<Grid> images, Path picture) {}

  /** Runs one piece of work, which makes so many grids, so that its progress can be shown. */
  default void stage(String title, int grids, Runnable work) {
    work.run();
  }

  /** Works in this process, on one device. */
  record Local(Device device) implements StudyRunner {
    @Override
    public Model train(Method method, List<Grid> images, Training training) {
      return method.train(images, training.on(device));
    }

    @Override
    public GridJob.Worker open(GridJob job, Runnable checkCancelled) {
      return job.open(device, checkCancelled);
    }

    @Override
    public String arithmetic() {
      return device.toString();
    }
  }
}
