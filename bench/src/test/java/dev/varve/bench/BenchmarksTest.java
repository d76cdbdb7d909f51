package dev.varve.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.tensor.Device;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

class BenchmarksTest {
  static {
    // Nothing is timed here, so real benchmarks may run at the same time.
    System.setProperty("jmh.ignoreLock", "true");
  }

  private static ChainedOptionsBuilder onceAtSmallSizes() {
    return new OptionsBuilder()
        .forks(0)
        .mode(Mode.SingleShotTime)
        .timeUnit(TimeUnit.MILLISECONDS)
        .warmupIterations(0)
        .measurementIterations(1)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .param("product", "5x7x9")
        .param("layer", "1x6x6x4/3x3x4x8/1", "1x4x4x4x4/2x2x2x4x8/2")
        .param("input", "2x5x5x8")
        .param("weights", "3x3x4x8")
        .param("attention", "linear/1x4x4x8", "full/1x4x4x8")
        .param("network", "unet3d/1x4x4x4", "compact2d/2x8x8")
        .param("grid", "8x8");
  }

  @Test
  void everyBenchmarkRuns() throws RunnerException {
    Collection<RunResult> results = new Runner(onceAtSmallSizes().build()).run();
    assertEquals(
        Set.of("matmul", "convolve", "norm", "standardize", "attend", "step", "simulate", "apply"),
        results.stream()
            .map(result -> result.getPrimaryResult().getLabel())
            .collect(Collectors.toSet()));
  }

  @Test
  void theRateIsTextbookOperationsOverTime() throws RunnerException {
    RunResult result =
        new Runner(onceAtSmallSizes().include("Products").addProfiler(Rates.class).build())
            .runSingle();
    double nanos = 1e6 * result.getPrimaryResult().getScore();
    assertEquals(2 * 5 * 7 * 9, result.getSecondaryResults().get("rate").getScore() * nanos, 1e-6);
    assertTrue(result.getSecondaryResults().get("cpu-peak").getScore() > 0);
  }

  @Test
  void eachPassOfAConvolutionCountsTheSame() {
    Convolutions benchmark = new Convolutions();
    benchmark.layer = "2x6x6x4/3x3x4x8/1";
    for (String pass : Set.of("forward", "input-gradient", "weight-gradient")) {
      benchmark.pass = pass;
      assertEquals(
          2 * (2 * 6 * 6) * (9 * 4 * 8), benchmark.prepare(Device.cpu()).countOperations());
    }
  }

  @Test
  void theMedianWaitsUntilTimesSettle() {
    double[] now = {0};
    DoubleSupplier speedingUp =
        () -> {
          double seconds = Math.max(0.1, 0.5 - 0.1 * now[0]);
          now[0] += seconds;
          return seconds;
        };
    assertEquals(0.1, Timings.warmMedian(speedingUp, () -> now[0], 60));
    assertTrue(now[0] < 10, "the warm-up ends once it gains nothing");
  }
}
