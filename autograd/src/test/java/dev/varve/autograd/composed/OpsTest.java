package dev.varve.autograd.composed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.tensor.Convolution;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import org.junit.jupiter.api.Test;

class OpsTest {
  @Test
  void depthwiseIsAConvolutionWithDiagonalWeights() {
    Tensor x = RandomStream.of(1).normal(Device.cpu(), 2, 4, 5, 3);
    Tensor kernels = RandomStream.of(2).normal(Device.cpu(), 27);
    Tensor diagonal =
        kernels
            .reshape(3, 3, 3, 1)
            .multiply(Tensor.of(new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, 3, 3));
    assertArrayEquals(
        Convolution.standard().apply(x, diagonal).toArray(),
        Ops.depthwise(x, kernels).toArray(),
        1e-4f);
  }

  @Test
  void smallCasesHaveTheirValuesByHand() {
    Tensor x = Tensor.of(new float[] {4, -1, 2, 3}, 1, 4, 1);
    assertArrayEquals(new float[] {1.5f, 2.5f}, Ops.pool(x, new int[] {2}).toArray());
    assertArrayEquals(new float[] {4, 3, 2, -1}, Ops.groupSort(x.reshape(1, 4)).toArray());
    assertArrayEquals(new float[] {4, -0.25f, 2, 3}, Ops.leakyRelu(x, 0.25f).toArray());
    assertArrayEquals(
        new float[] {0, (float) Math.log(2), 200},
        Ops.softplus(Tensor.of(new float[] {-200, 0, 200}, 3)).toArray(),
        1e-6f);
    Tensor taps = Tensor.of(new float[] {1, 2, 3, 4}, 4, 1, 1);
    assertArrayEquals(
        new float[] {8, 11, 14, -3},
        Ops.transposed(x.slice(1, 0, 2), taps, new int[] {2}).toArray());
    Tensor one = Device.cpu().full(1, 1);
    assertArrayEquals(
        new float[] {2, 0},
        Ops.batchNorm(x.slice(1, 0, 2).reshape(2, 1, 1), one, one, 0).toArray(),
        1e-5f);
  }

  @Test
  void dropoutKeepsTheMean() {
    Tensor kept = Ops.dropout(Device.cpu().full(1, 20_000), 0.2f, RandomStream.of(1));
    assertEquals(1, kept.mean().item(), 0.01);
    assertEquals(1.25, kept.max(0).item(), 1e-6);
  }
}
