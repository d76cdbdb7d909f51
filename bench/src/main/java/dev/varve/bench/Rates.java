package dev.varve.bench;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Adds GFLOP/s and the processor's peak to JMH's results. The peak is measured after every
 * iteration, because the speed of a shared or warm machine drifts.
 */
public final class Rates implements InternalProfiler {
  // JMH gives a profiler no way to reach a benchmark's state.
  private static volatile double operations;
  private static volatile int threads = 1;

  static void expect(double operationsInCall, int threadCount) {
    operations = operationsInCall;
    threads = threadCount;
  }

  @Override
  public String getDescription() {
    return "GFLOP/s beside the processor's measured peak";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    List<ScalarResult> rates = new ArrayList<>();
    if (operations > 0) {
      double score = result.getPrimaryResult().getScore();
      double time = benchmark.getMode() == Mode.Throughput ? 1 / score : score;
      double nanos = time * benchmark.getTimeUnit().toNanos(1) * benchmark.getOpsPerInvocation();
      rates.add(rate("rate", operations / nanos));
    }
    rates.add(rate("cpu-peak", Peak.gigaflops(threads)));
    return rates;
  }

  private static ScalarResult rate(String name, double gigaflops) {
    return new ScalarResult(name, gigaflops, "GFLOP/s", AggregationPolicy.AVG);
  }
}
