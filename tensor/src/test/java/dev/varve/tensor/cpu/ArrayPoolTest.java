package dev.varve.tensor.cpu;

import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.varve.tensor.cpu.kernels.Span;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class ArrayPoolTest {
  @Test
  void reservedArraysAreTakenWithoutAllocating() {
    int size = 5_000_000;
    int threads = Workers.threads();
    Workers.setThreads(2);
    try {
      ArrayPool.reserve(size, size);
    } finally {
      Workers.setThreads(threads);
    }
    ThreadMXBean bean = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = bean.getCurrentThreadAllocatedBytes();
    Span first = ArrayPool.take(size);
    Span second = ArrayPool.take(size);
    assertTrue(bean.getCurrentThreadAllocatedBytes() - before < size);
    assertNotSame(first.data(), second.data());
  }
}
