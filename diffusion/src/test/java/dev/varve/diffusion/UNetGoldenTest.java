package dev.varve.diffusion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.nn.Initializer;
import dev.varve.nn.unet.UNet;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UNetGoldenTest {
  @ParameterizedTest
  @CsvSource({"2, cpu", "3, cpu", "2, plain"})
  void outputAndEveryGradientMatchPyTorch(int rank, String device) {
    check(rank, Device.named(device));
  }

  @Test
  void thePapersNetworkHasItsParameterCount() {
    UNet network = new UNet(2, 1, 1, 64, new int[] {1, 2, 4}, Initializer.zeros());
    assertEquals(9_893_889, network.weights().values().stream().mapToInt(Tensor::size).sum());
  }

  static void check(int rank, Device device) {
    Golden golden = new Golden("diffsim" + rank + "d", device);
    UNet network = new UNet(rank, 5, 1, 8, new int[] {1, 2}, Initializer.zeros());
    golden.check(
        network,
        (name, tensor) ->
            name.equals("down.0.leave.weight")
                ? Golden.cellsFirst(Golden.kernelFirst(tensor), -2, 1 << rank)
                : Golden.kernelFirst(tensor),
        x -> network.forward(x, golden.numbers("step")));
  }
}
