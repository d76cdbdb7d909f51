package dev.varve.diffusion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cuda.standin.Counters;
import dev.varve.cuda.standin.Options;
import dev.varve.cuda.standin.StandIn;
import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The four golden networks on the emulated GPU, to the tolerance that the CPU meets. */
@Tag("slow")
class EmulatedGoldenTest {
  @ParameterizedTest(name = "with cuBLAS and cuDNN: {0}")
  @ValueSource(booleans = {true, false})
  void outputsAndEveryGradientMatchPyTorch(boolean libraries) {
    Options options = libraries ? Options.all() : Options.driverOnly();
    Counters counters = StandIn.run(getClass(), options.uncached()).assertClean().counters();
    assertTrue(counters.launches() > 0);
    assertEquals(libraries, counters.products() > 0);
    assertEquals(libraries, counters.convolutions() > 0);
    assertEquals(0, counters.tf32Calls());
    assertEquals(0, counters.nondeterministicCalls());
  }

  public static void main(String[] args) {
    Device device = Device.named("cuda");
    for (int rank : new int[] {2, 3}) {
      Scope.run(() -> CompactGoldenTest.check(rank, device));
      Scope.run(() -> UNetGoldenTest.check(rank, device));
    }
  }
}
