package dev.varve.tensor.cpu;

import static dev.varve.tensor.cpu.SpeedUpEstimate.HANDOVER_NANOS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SpeedUpEstimateTest {
  private final AtomicLong clock = new AtomicLong();
  private final SpeedUpEstimate estimate = new SpeedUpEstimate(4, clock::get);

  @Test
  void serialWorkStaysAndTasksRunInWaves() {
    clock.addAndGet(500);
    estimate.run(9, task -> clock.addAndGet(100), false);
    assertEquals(1400, estimate.measured());
    assertEquals(500 + 3 * 100 + HANDOVER_NANOS, estimate.estimated());
  }

  @Test
  void jobsShareTheThreadsForTheirKernels() {
    estimate.run(2, job -> estimate.run(8, task -> clock.addAndGet(100), false), true);
    assertEquals(4 * 100 + 2 * HANDOVER_NANOS, estimate.estimated());
  }
}
