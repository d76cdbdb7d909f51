package dev.varve.spark;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.GridJob;
import dev.varve.geomodel.run.Realization;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Does a study's training and simulation on the executors. The driver keeps the study's folder, so
 * a study that was begun on one machine goes on here, and the reverse.
 */
record ClusterStudyRunner(JavaSparkContext spark, ExecutorSetup setup) implements StudyRunner {
  // The driver holds one round of grids, and a round is what a crash can lose.
  private static final int MOST_CELLS_IN_ROUND = 1 << 28;
  private static final int GRIDS_FOR_SLOT = 16;

  @Override
  public Model train(Method method, List<Grid> images, Training training) {
    return new Cluster(spark, setup).train(method, images, training);
  }

  @Override
  public String arithmetic() {
    return setup.arithmetic(spark);
  }

  @Override
  public GridJob.Worker open(GridJob job, Runnable unused) {
    GridTasks tasks = new GridTasks(spark, setup, job);
    return new GridJob.Worker() {
      @Override
      public int atOnce() {
        return Math.max(
            1,
            Math.min(
                GRIDS_FOR_SLOT * ExecutorSetup.slots(spark),
                MOST_CELLS_IN_ROUND / job.grid().cells()));
      }

      @Override
      public List<Realization> compute(int first, int count, Runnable checkCancelled) {
        JavaRDD<byte[]> made =
            computing(
                GridTasks.covering(spark, job, List.of(new IndexRange(first, first + count))),
                tasks);
        return SparkJobs.await(made.collectAsync(), Monitor.SILENT, checkCancelled).stream()
            .map(bytes -> unpacked(bytes, job))
            .toList();
      }
    };
  }

  // Static, so that the tasks do not take the context with them.
  private static JavaRDD<byte[]> computing(JavaRDD<IndexRange> ranges, GridTasks tasks) {
    return ranges
        .flatMap(range -> tasks.compute(range).iterator())
        .map(
            one -> {
              ByteArrayOutputStream bytes = new ByteArrayOutputStream();
              one.write(new DataOutputStream(bytes));
              return bytes.toByteArray();
            });
  }

  private static Realization unpacked(byte[] bytes, GridJob job) {
    try {
      return Realization.read(
          new DataInputStream(new ByteArrayInputStream(bytes)), job.grid(), job.facies());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
