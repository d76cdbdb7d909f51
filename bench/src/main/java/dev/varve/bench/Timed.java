package dev.varve.bench;

import dev.varve.tensor.Device;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What all benchmarks share: the device, the threads, and a count of operations for the rates. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class Timed {
  @Param("cpu")
  public String device = "";

  /** A number, or "all" for one on each core. */
  @Param("all")
  public String threads = "";

  private @Nullable Work work;

  /** Makes the inputs, and does the work once. */
  @Setup
  public void setUp() {
    int count =
        threads.equals("all")
            ? Runtime.getRuntime().availableProcessors()
            : Integer.parseInt(threads);
    Device.setCpuThreads(count);
    Device place = Device.named(device);
    work = prepare(place);
    Rates.expect(work.countOperations() + otherOperations(), count);
  }

  abstract Work prepare(Device place);

  /** The operations that count although they are in no product or convolution. */
  double otherOperations() {
    return 0;
  }

  final void work() {
    Objects.requireNonNull(work).run();
  }
}
