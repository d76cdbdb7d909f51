package dev.varve.spark;

import dev.varve.geomodel.Monitor;
import dev.varve.geomodel.grid.InputException;
import dev.varve.tensor.runtime.DeviceFailure;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs Spark jobs so that they can be followed and cancelled, and fail as local work does. */
final class SparkJobs {
  private static final int POLL_MILLIS = 200;

  private SparkJobs() {}

  /** One task for each item. Items are serialized like broadcast values. */
  static <T extends Serializable> JavaRDD<T> taskForEach(JavaSparkContext spark, List<T> items) {
    return spark
        .parallelize(items.stream().map(BroadcastValue::new).toList(), items.size())
        .map(BroadcastValue::content);
  }

  /** Waits for a job, and calls {@code report} as it goes and at its end. */
  static <T> T await(JavaFutureAction<T> job, Monitor monitor, Runnable report) {
    try {
      while (true) {
        report.run();
        stopIfCancelled(monitor);
        try {
          T result = job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          report.run();
          return result;
        } catch (TimeoutException expected) {
          // It is still running.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped();
    } catch (ExecutionException e) {
      throw failure(e, monitor);
    } finally {
      if (!job.isDone()) {
        job.cancel(true);
      }
    }
  }

  /** Runs an action that cannot be followed. */
  static <T> T run(Callable<T> action, Monitor monitor) {
    try {
      return action.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped();
    } catch (Exception e) {
      throw failure(e, monitor);
    }
  }

  static void stopIfCancelled(Monitor monitor) {
    if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
      throw stopped();
    }
  }

  private static CancellationException stopped() {
    return new CancellationException("the cluster's work stopped");
  }

  private static RuntimeException failure(Exception failure, Monitor monitor) {
    // Ctrl-C also stops Spark, which fails the job.
    if (monitor.cancelled()) {
      return stopped();
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof DeviceFailure) {
        return (RuntimeException) cause;
      }
    }
    // The rest of Spark's message is the executor's stack trace.
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new IllegalStateException(reason, failure);
  }
}
