package dev.varve.cuda;

import dev.varve.tensor.runtime.DeviceFailure;
import dev.varve.tensor.runtime.DeviceFailure.Kind;
import java.io.File;

/** Looks for NVIDIA's driver without loading it, and explains a failed load. */
final class Installation {
  private static final String LINK_ERROR = "UnsatisfiedLinkError: ";

  private Installation() {}

  /** Throws if there can be no driver. Asking JCuda would unpack and link a library first. */
  static void requireDriver() {
    String system = System.getProperty("os.name", "");
    String processor = System.getProperty("os.arch", "");
    boolean windows = system.startsWith("Windows");
    if (!(windows || system.equals("Linux"))
        || !(processor.equals("amd64") || processor.equals("x86_64"))) {
      throw new DeviceFailure(
          Kind.SETUP, "CUDA needs Linux or Windows on x86-64, not " + system + " on " + processor);
    }
    if (!(windows ? onWindows() : onLinux())) {
      throw new DeviceFailure(
          Kind.SETUP, "found no NVIDIA driver (" + (windows ? "nvcuda.dll" : "libcuda.so.1") + ")");
    }
  }

  /** The line that matters in JCuda's report of a failed load, which holds two stack traces. */
  static String reason(LinkageError error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String report = String.valueOf(root.getMessage());
    int last = report.lastIndexOf(LINK_ERROR);
    String rest = last < 0 ? report : report.substring(last + LINK_ERROR.length());
    return rest.lines().findFirst().orElse(error.toString());
  }

  private static boolean onWindows() {
    return new File(System.getenv("SystemRoot"), "System32/nvcuda.dll").exists()
        || onPath("PATH", "nvcuda.dll");
  }

  // The kernel module shows in /proc before any device file is made; WSL has a folder of its own.
  private static boolean onLinux() {
    return new File("/proc/driver/nvidia").exists()
        || new File("/dev/nvidiactl").exists()
        || new File("/usr/lib/wsl/lib/libcuda.so.1").exists()
        || new File("/usr/lib/x86_64-linux-gnu/libcuda.so.1").exists()
        || new File("/usr/lib64/libcuda.so.1").exists()
        || onPath("LD_LIBRARY_PATH", "libcuda.so.1");
  }

  private static boolean onPath(String variable, String library) {
    for (String folder : System.getenv().getOrDefault(variable, "").split(File.pathSeparator, -1)) {
      if (new File(folder, library).exists()) {
        return true;
      }
    }
    return false;
  }
}
