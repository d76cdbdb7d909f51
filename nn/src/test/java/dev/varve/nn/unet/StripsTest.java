package dev.varve.nn.unet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripsTest {
  @ParameterizedTest
  @CsvSource({"1, 31, true", "2, 31, false", "1, 1, false"})
  void aChainInStripsHasTheBitsOfTheWhole(int samples, int layers, boolean isCut) {
    RandomStream stream = RandomStream.of(1);
    Tensor grid = stream.normal(Device.cpu(), samples, layers, 23, 37, 15);
    UnaryOperator<Tensor> chain =
        x ->
            Blocks.separated(x.multiply(20), 5)
                .softmax(-1)
                .max(-1)
                .reshape(x.size(0), x.size(1), x.size(2), x.size(3), 3);
    AtomicInteger strips = new AtomicInteger();
    Tensor result =
        Strips.of(grid)
            .map(
                3,
                strip -> {
                  strips.incrementAndGet();
                  Tensor own =
                      stream.skip(15L * strip.firstCell()).normal(Device.cpu(), strip.with(15));
                  assertArrayEquals(strip.of(grid).toArray(), own.toArray());
                  return chain.apply(own);
                });
    assertArrayEquals(chain.apply(grid).toArray(), result.toArray());
    assertEquals(isCut, strips.get() > 1);
  }
}
