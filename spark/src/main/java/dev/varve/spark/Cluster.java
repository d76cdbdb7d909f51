package dev.varve.spark;

import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Simulation;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.field.StudyAccess;
import dev.varve.geomodel.field.StudyPlan;
import dev.varve.geomodel.field.StudyRun;
import dev.varve.geomodel.formats.parameters.ParameterFile;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import dev.varve.geomodel.io.WriteOptions;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SynthesisJob;
import dev.varve.geomodel.study.Study;
import dev.varve.geomodel.synthesis.Generator;
import dev.varve.tensor.runtime.Accessors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Simulates, synthesizes and trains on the executors of a Spark context. Immutable.
 *
 * <pre>{@code
 * Cluster cluster = Cluster.of(spark);
 * Simulation study = Simulation.of(grid).withWells(wells).withCount(5000);
 * JavaRDD<Grid> realizations = cluster.write(model, study, "hdfs:///study/real-{n}.grdecl");
 * Map<Facies, Volume> maps = cluster.frequencies(realizations);
 * }</pre>
 */
public final class Cluster {
  private final JavaSparkContext spark;
  private final ExecutorSetup setup;

  Cluster(JavaSparkContext spark, ExecutorSetup setup) {
    this.spark = spark;
    this.setup = setup;
  }

  /** Each task uses the GPU that Spark assigns to it, or else its share of the executor's cores. */
  public static Cluster of(JavaSparkContext spark) {
    return new Cluster(spark, ExecutorSetup.of("auto", OptionalInt.empty()));
  }

  /** The realizations in order, which are computed where and when they are used. */
  public JavaRDD<Grid> realizations(Model model, Simulation simulation) {
    SimulationJob job = ModelAccess.get().plan(model, simulation);
    GridTasks tasks = new GridTasks(spark, setup, job);
    return GridTasks.covering(spark, job, List.of(new IndexRange(0, job.count())))
        .flatMap(range -> tasks.compute(range).iterator())
        .map(Realization::grid);
  }

  /** {@link #write(Model, Simulation, String, WriteOptions)} with the default options. */
  public JavaRDD<Grid> write(Model model, Simulation simulation, String out) {
    return write(model, simulation, out, WriteOptions.defaults());
  }

  /**
   * Writes what {@link dev.varve.geomodel.Ensemble#write} would, to a file on any Hadoop file
   * system that all executors reach. The realizations are also kept, compressed, in the folder
   * {@code out.parts}: the same call does only what is missing, and the result reads them from
   * there.
   */
  public JavaRDD<Grid> write(Model model, Simulation simulation, String out, WriteOptions options) {
    ModelAccess access = ModelAccess.get();
    return write(access.plan(model, simulation), locate(out), options, access.monitorOf(simulation))
        .map(Realization::grid);
  }

  JavaRDD<Realization> write(
      SimulationJob job, HadoopFile out, WriteOptions options, Monitor monitor) {
    return new EnsembleWriter(spark, setup, job, out, options, monitor).run();
  }

  /**
   * {@link Study#run()}, with the training and the simulation on the executors. The study's files
   * and its folder need only be on the driver.
   */
  public List<Grid> run(Study study) {
    StudyPlan plan = ((StudyAccess<Study>) Accessors.of(Study.class)).plan(study);
    return StudyRun.run(plan, new ClusterStudyRunner(spark, setup), Monitor.SILENT, false).asList();
  }

  /** Writes a generator's first samples in the same way, with the table of their parameters. */
  public JavaRDD<Grid> synthesize(
      Generator generator, GridSpec grid, int count, long seed, String out) {
    return synthesize(new SynthesisJob(generator, grid, count, seed), locate(out), Monitor.SILENT);
  }

  JavaRDD<Grid> synthesize(SynthesisJob samples, HadoopFile out, Monitor monitor) {
    JavaRDD<Realization> made =
        new EnsembleWriter(spark, setup.onCpu(), samples, out, WriteOptions.defaults(), monitor)
            .run();
    out.sibling(ParameterFile.beside(Path.of(out.name())).toString())
        .writeFrom(table -> samples.writeParameters(table.resolveSibling(out.name()), () -> {}));
    return made.map(Realization::grid);
  }

  /** How often each facies occurs at each cell, counted and summed on the executors. */
  public Map<Facies, Volume> frequencies(JavaRDD<Grid> realizations) {
    return DistributedCounts.of(spark, realizations, Monitor.SILENT).frequencies();
  }

  /**
   * {@link Method#train}, with each step's batch shared among the executors. The optimizer and the
   * checkpoint stay with the driver, so a local run can resume it, and this a local run's.
   */
  public Model train(Method method, List<Grid> images, Training training) {
    return train(method, images, training, () -> {});
  }

  Model train(Method method, List<Grid> images, Training training, Runnable betweenSteps) {
    try (SparkGradients workers =
        new SparkGradients(spark, setup, ModelAccess.get().monitorOf(training), betweenSteps)) {
      return method.train(images, ModelAccess.get().withWorkers(training, workers::start));
    }
  }

  private HadoopFile locate(String uri) {
    return HadoopFile.of(uri, spark.hadoopConfiguration());
  }
}
