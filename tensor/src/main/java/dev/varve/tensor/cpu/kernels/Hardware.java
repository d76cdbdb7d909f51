package dev.varve.tensor.cpu.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What this JVM can compile to fast instructions. */
final class Hardware {
  // Without the instruction, Math.fma goes through BigDecimal and is thousands of times slower.
  static final boolean FMA = !option("UseFMA").equals("false");
  // ARM and AVX-512 have 32 vector registers, at any width; AVX2 and SSE have 16.
  static final boolean MANY_REGISTERS =
      option("UseAVX").equals("3") || System.getProperty("os.arch", "").equals("aarch64");

  private Hardware() {}

  /** {@code a * b + c}, rounded once where that is cheap, as the vector kernels round it. */
  static float mad(float a, float b, float c) {
    return FMA ? Math.fma(a, b, c) : a * b + c;
  }

  /** Why vector kernels would not work, or would be slower than plain loops; null if they do. */
  static @Nullable String whyNoVectors() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "start the JVM with --add-modules jdk.incubator.vector";
    } else if (!FMA) {
      return "the processor, or its virtual machine, offers no FMA instructions";
    } else if (option("TieredStopAtLevel").matches("[0-3]")) {
      return "the optimizing compiler is off; remove -XX:TieredStopAtLevel";
    }
    return null;
  }

  private static String option(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError e) {
      return "unknown"; // Another JVM, or a runtime image without jdk.management.
    }
  }
}
