package dev.varve.autograd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.autograd.cases.OpCase;
import dev.varve.autograd.cases.OpCases;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The build runs this class once for each vector width. */
class KernelParityTest {
  static List<OpCase> cases() {
    return OpCases.all();
  }

  @AfterEach
  void restoreThreads() {
    Device.setCpuThreads(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void runsAtTheWidthThatWasAskedFor() {
    String description = Device.cpu().description();
    assertTrue(
        description.contains(System.getProperty("varve.vector.bits", "") + "-bit"), description);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void vectorKernelsMatchPlainOnes(OpCase operation) {
    double error = operation.error(Device.cpu(), Device.named("plain"));
    assertTrue(error <= OpCase.TOLERANCE, operation + " is off by " + error);
  }

  // Later rounds also meet reused buffers that hold old values, and weights that were kept
  // prepared.
  @ParameterizedTest
  @MethodSource("cases")
  void bitsDoNotDependOnThreadsOrOnWhatRanBefore(OpCase operation) {
    List<Tensor> inputs = operation.inputs(Device.cpu());
    Device.setCpuThreads(1);
    List<Tensor> first = operation.run(inputs);
    for (int threads : new int[] {2, 3, 7}) {
      Device.setCpuThreads(threads);
      Scope.run(
          () -> {
            List<Tensor> again = operation.run(inputs);
            for (int i = 0; i < first.size(); i++) {
              assertArrayEquals(first.get(i).toArray(), again.get(i).toArray(), operation.name());
            }
          });
    }
  }
}
