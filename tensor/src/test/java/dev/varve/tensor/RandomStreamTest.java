package dev.varve.tensor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.tensor.spi.Threefry;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
  private static final int COUNT = 200_000;
  private final RandomStream stream = RandomStream.of(42);

  @Test
  void threefryGivesTheKnownAnswersOfRandom123() {
    assertEquals(0x99ba4efe_6b200159L, Threefry.block(0, 0));
    assertEquals(0xbb002be7_1cb996fcL, Threefry.block(-1, -1));
    assertEquals(0x483df7a0_c4923a9cL, Threefry.block(0x03707344_13198a2eL, 0x85a308d3_243f6a88L));
  }

  @Test
  void normalNumbersFollowTheDistribution() {
    float[] values = stream.normal(Device.cpu(), COUNT).toArray();
    Arrays.sort(values);
    double[][] quantiles = {
      {0.001, -3.0902}, {0.1, -1.2816}, {0.5, 0}, {0.75, 0.6745}, {0.99, 2.3263}
    };
    for (double[] quantile : quantiles) {
      int below = Math.abs(Arrays.binarySearch(values, (float) quantile[1]));
      double deviation = Math.sqrt(COUNT * quantile[0] * (1 - quantile[0]));
      assertEquals(COUNT * quantile[0], below, 4 * deviation);
    }
  }

  @Test
  void streamsAndNeighboursAreUncorrelated() {
    Tensor first = stream.normal(Device.cpu(), COUNT);
    for (RandomStream other :
        new RandomStream[] {stream.split(0), stream.skip(1), RandomStream.of(43)}) {
      float correlation = first.multiply(other.normal(Device.cpu(), COUNT)).mean().item();
      assertTrue(Math.abs(correlation) < 4 / Math.sqrt(COUNT), "correlation " + correlation);
    }
  }

  @Test
  void aNumberDependsOnItsPositionAlone() {
    assertArrayEquals(
        stream.normal(Device.named("plain"), 40_000).slice(0, 1237, 40_000).toArray(),
        stream.skip(1237).normal(Device.cpu(), 40_000 - 1237).toArray());
    RandomStream carrying = stream.skip((1L << 32) - 3001);
    assertArrayEquals(
        carrying.uniform(Device.named("plain"), 9000).toArray(),
        carrying.uniform(Device.cpu(), 9000).toArray());
  }
}
