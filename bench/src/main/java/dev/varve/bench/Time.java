package dev.varve.bench;

import dev.varve.tensor.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The quick timer, whose output has the form of bench/peer/speed.py's. */
@Command(name = "bench/time", description = "Prints each case's median milliseconds, once warm.")
public final class Time implements Runnable {
  private static final List<String> UNETS =
      List.of("unet2d-forward", "unet2d-train", "unet3d-forward", "unet3d-train");
  private static final List<String> OTHERS = List.of("matmul1024", "peak");
  private static final double MATMUL_OPERATIONS = 2.0 * 1024 * 1024 * 1024;

  @Parameters(
      paramLabel = "CASE",
      description = {
        "unet2d-forward, unet2d-train, unet3d-forward, unet3d-train (default: these four);",
        "matmul1024; or peak, the time of matmul1024's operations at the processor's peak."
      })
  private List<String> cases = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--device", paramLabel = "NAME", description = "Default: cpu.")
  private String device = "cpu";

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The longest warm-up of a case (default: 15).")
  private double seconds = 15;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs bench/time. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Time()).execute(arguments));
  }

  @Override
  public void run() {
    Device place;
    try {
      for (String name : cases) {
        if (!UNETS.contains(name) && !OTHERS.contains(name)) {
          throw new IllegalArgumentException("there is no case '" + name + "'");
        }
      }
      Device.setCpuThreads(threads);
      place = Device.named(device);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new ParameterException(new CommandLine(this), "error: " + e.getMessage(), e);
    }
    for (String name : cases.isEmpty() ? UNETS : cases) {
      double median =
          Timings.warmMedian(timer(name, place), () -> System.nanoTime() / 1e9, seconds);
      System.out.printf(Locale.ROOT, "%s %.2f%n", name, median);
    }
  }

  private DoubleSupplier timer(String name, Device place) {
    if (name.equals("peak")) {
      return () -> MATMUL_OPERATIONS / Peak.gigaflops(threads) / 1e6;
    }
    Work work =
        name.equals("matmul1024")
            ? Products.product(place, 1024, 1024, 1024)
            : Networks.named(name.substring(0, name.indexOf('-')), name.endsWith("-train"), place);
    return () -> {
      long start = System.nanoTime();
      work.run();
      return (System.nanoTime() - start) / 1e6;
    };
  }
}
