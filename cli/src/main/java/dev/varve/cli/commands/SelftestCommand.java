package dev.varve.cli.commands;

import dev.varve.autograd.cases.OpCase;
import dev.varve.autograd.cases.OpCases;
import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.DeviceOptions;
import dev.varve.geomodel.grid.InputException;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code varve selftest}: compares a device with the CPU's plain loops on every operation. */
@Command(
    name = "selftest",
    description = "Check a device's operations and their gradients against plain CPU loops.",
    footerHeading = "%nExamples:%n",
    footer = {"  varve selftest --device cuda", "  varve selftest --kernels my-ptx --only softmax"})
public final class SelftestCommand implements Callable<Integer> {
  // TF32 rounds each factor to 11 bits.
  private static final double TF32_TOLERANCE = 5e-3;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Run only the cases whose names contain TEXT.")
  private String only = "";

  @Mixin private DeviceOptions deviceOptions;
  @Mixin private CommonOptions common;

  @Override
  public Integer call() {
    List<OpCase> cases = chosenCases();
    Device device = deviceOptions.open(common);
    double tolerance = DeviceOptions.mayRound(device) ? TF32_TOLERANCE : OpCase.TOLERANCE;
    System.out.println(device + ": " + device.description());
    System.out.println("Errors are shares of the largest value. Times include the gradients.");
    print("%-36s %9s %10s", "case", "error", "ms");
    int failed = 0;
    for (OpCase operation : cases) {
      failed += passes(operation, device, tolerance) ? 0 : 1;
    }
    print("%d of %d cases are within %.0e.", cases.size() - failed, cases.size(), tolerance);
    return failed == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private List<OpCase> chosenCases() {
    String text = only.toLowerCase(Locale.ROOT);
    List<OpCase> cases =
        OpCases.all().stream()
            .filter(operation -> operation.name().toLowerCase(Locale.ROOT).contains(text))
            .toList();
    if (cases.isEmpty()) {
      throw new InputException(
          "no case has '" + only + "' in its name", "leave --only out to see them all");
    }
    return cases;
  }

  private static boolean passes(OpCase operation, Device device, double tolerance) {
    Scope scope = Scope.open();
    try (scope) {
      double error = operation.error(device, Device.named("plain"));
      boolean passed = error <= tolerance; // False for NaN.
      print(
          "%-36s %9.1e %10.3f%s",
          operation, error, milliseconds(operation, device), passed ? "" : "  FAILED");
      return passed;
    } catch (RuntimeException e) {
      // After a fault a GPU refuses all further work, so the other cases would say nothing.
      print("%-36s %9s %10s  FAILED", operation, "-", "-");
      throw e;
    }
  }

  /** The time of a second run, when kernels are loaded and algorithms chosen. */
  private static double milliseconds(OpCase operation, Device device) {
    List<Tensor> inputs = operation.inputs(device);
    long start = System.nanoTime();
    operation.run(inputs);
    device.full(0).toArray(); // Waits for all that is queued.
    return (System.nanoTime() - start) / 1e6;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
