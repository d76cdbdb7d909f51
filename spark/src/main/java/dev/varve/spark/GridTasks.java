package dev.varve.spark;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.run.Realization;
import dev.varve.tensor.Device;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Cuts the first grids of a series into tasks, and makes them on the executors. */
final class GridTasks {
  // Some seconds of work: enough to pay for a task and a file, and little to lose.
  private static final int MOST_CELLS_IN_TASK = 1 << 20;
  // So that a slow executor does not hold up the end.
  private static final int TASKS_FOR_SLOT = 4;

  /** What a task needs to make grids. */
  record Worker(Broadcast<BroadcastValue<Series>> broadcast, Machine machine)
      implements Serializable {
    Series series() {
      return broadcast.value().content();
    }

    List<Realization> make(Span span) {
      TaskContext task = TaskContext.get();
      Runnable checkCancelled =
          () -> {
            if (task.isInterrupted()) {
              throw new CancellationException("Spark stopped the task");
            }
          };
      Device device = machine.open(task);
      return broadcast
          .value()
          .built(device, Series.Worker.class, () -> series().open(device, checkCancelled))
          .make(span, checkCancelled);
    }
  }

  final Series series;
  final int count;
  final Worker worker;
  private final JavaSparkContext spark;

  GridTasks(JavaSparkContext spark, Machine machine, Series series, int count) {
    this.spark = spark;
    this.series = series;
    this.count = count;
    worker = new Worker(spark.broadcast(new BroadcastValue<>(series)), machine);
  }

  /** One task for each piece of some spans. */
  JavaRDD<Span> tasks(List<Span> spans) {
    int grids = spans.stream().mapToInt(Span::size).sum();
    int longest =
        Math.min(
            MOST_CELLS_IN_TASK / series.grid().cells(),
            grids / (TASKS_FOR_SLOT * Machine.slots(spark)));
    return Jobs.taskForEach(
        spark, spans.stream().flatMap(span -> span.cut(Math.max(1, longest))).toList());
  }

  /** All grids, in order. */
  JavaRDD<Grid> grids() {
    Worker own = worker;
    return tasks(List.of(new Span(0, count)))
        .flatMap(span -> own.make(span).iterator())
        .map(Realization::grid);
  }
}
