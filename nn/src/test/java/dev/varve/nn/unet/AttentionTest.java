package dev.varve.nn.unet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.varve.autograd.Tape;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttentionTest {
  @Test
  void aFewQueriesAtATimeGiveTheSameOutputAndGradients() {
    List<Tensor> whole = outputAndGradients(1 << 20);
    List<Tensor> inParts = outputAndGradients(3 * 23 * 5);
    for (int i = 0; i < 4; i++) {
      assertArrayEquals(whole.get(i).toArray(), inParts.get(i).toArray(), 2e-5f);
    }
  }

  private static List<Tensor> outputAndGradients(int mostScores) {
    List<Tensor> in =
        IntStream.range(0, 4)
            .mapToObj(i -> RandomStream.of(i).normal(Device.cpu(), 2, 3, 23, 8))
            .toList();
    try (Tape tape = Tape.watch(in.subList(0, 3))) {
      List<Tensor> results =
          new ArrayList<>(
              List.of(Attention.softmaxAttention(in.get(0), in.get(1), in.get(2), mostScores)));
      results.addAll(tape.gradients(results.get(0), in.get(3)));
      return results;
    }
  }
}
