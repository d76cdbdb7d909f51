package dev.varve.spark;

import dev.varve.cli.commands.Runner;
import dev.varve.geomodel.Method;
import dev.varve.geomodel.Model;
import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.Training;
import dev.varve.geomodel.access.ModelAccess;
import dev.varve.geomodel.field.StudyRunner;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.Realization;
import dev.varve.geomodel.run.SimulationJob;
import dev.varve.geomodel.run.SynthesisJob;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Does the commands' work on the cluster, which starts only once their options are checked. */
record ClusterRunner(Supplier<JavaSparkContext> spark, ExecutorSetup setup, Staging staging)
    implements Runner {
  @Override
  public Model train(Method method, List<Grid> images, Training training) {
    return cluster().train(method, images, training, staging::send);
  }

  @Override
  public OptionalDouble simulate(Model model, SimulationJob job, Output output, Monitor monitor) {
    output
        .denoising()
        .ifPresent(file -> ModelAccess.get().ensemble(model, job, monitor).drawDenoising(file));
    JavaRDD<Realization> made =
        cluster().write(job, staging.locate(output.grids()), output.options(), monitor);
    writeMaps(made.map(Realization::grid), output, monitor);
    if (job.known().size() == 0) {
      return OptionalDouble.empty();
    }
    if (!job.mayMiss()) {
      return OptionalDouble.of(1);
    }
    long honoured =
        SparkJobs.run(() -> made.map(one -> (long) one.honoured()).reduce(Long::sum), monitor);
    return OptionalDouble.of(honoured / ((double) job.known().size() * job.count()));
  }

  @Override
  public StudyRunner forStudy() {
    return new ClusterStudyRunner(spark.get(), setup);
  }

  @Override
  public void synthesize(SynthesisJob samples, Output output, Monitor monitor) {
    writeMaps(
        cluster().synthesize(samples, staging.locate(output.grids()), monitor), output, monitor);
  }

  private void writeMaps(JavaRDD<Grid> grids, Output output, Monitor monitor) {
    output.maps().ifPresent(file -> DistributedCounts.of(spark.get(), grids, monitor).write(file));
  }

  private Cluster cluster() {
    return new Cluster(spark.get(), setup);
  }
}
