package dev.varve.tensor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class TensorTest {
  private final Tensor table = Tensor.of(new float[] {1, 2, 3, 4, 5, 6}, 2, 3);

  @Test
  void viewsRearrangeElements() {
    assertValues(table.transpose(0, 1), 1, 4, 2, 5, 3, 6);
    assertValues(table.slice(1, 1, 3), 2, 3, 5, 6);
    assertValues(table.slice(0, 1, 2).broadcast(2, 3), 4, 5, 6, 4, 5, 6);
    assertValues(table.pad(1, 1, 0), 0, 1, 2, 3, 0, 4, 5, 6);
    assertValues(Tensor.concat(1, List.of(table.slice(1, 2, 3), table)), 3, 1, 2, 3, 6, 4, 5, 6);
    assertArrayEquals(new int[] {3, 2}, table.reshape(-1, 2).shape());
  }

  @Test
  void arithmeticBroadcasts() {
    Tensor column = Tensor.of(new float[] {2, 5}, 2, 1);
    assertValues(table.subtract(column), -1, 0, 1, -1, 0, 1);
    assertValues(table.maximum(column), 2, 2, 3, 5, 5, 6);
    assertValues(table.equalTo(column), 0, 1, 0, 0, 1, 0);
    assertValues(table.greaterThan(column), 0, 0, 1, 0, 0, 1);
    assertValues(table.clamp(2, 5), 2, 2, 3, 4, 5, 5);
    assertValues(table.lerp(column, 0.25f), 1.25f, 2, 2.75f, 4.25f, 5, 5.75f);
  }

  @Test
  void reductionsKeepTheirAxes() {
    assertValues(table.sum(0), 5, 7, 9);
    assertValues(table.mean(-1), 2, 5);
    assertValues(table.max(0), 4, 5, 6);
    assertValues(table.negate().argmax(1), 0, 0);
    assertValues(table.argmax(0), 1, 1, 1);
    assertArrayEquals(new int[] {2, 1}, table.sum(1).shape());
    assertEquals(21, table.sum().item());
    assertEquals(1_000_003, Device.cpu().full(1, 1_000_003).sum().item());
  }

  @Test
  void functionsMatchTheJdk() {
    assertFunction(Tensor::exp, Math::exp, 85);
    assertFunction(Tensor::sigmoid, x -> 1 / (1 + Math.exp(-x)), 80);
    assertFunction(Tensor::silu, x -> x / (1 + Math.exp(-x)), 80);
    float[] extremes = new float[48];
    for (int i = 0; i < extremes.length; i += 3) {
      extremes[i] = Float.NEGATIVE_INFINITY;
      extremes[i + 1] = 1000;
      extremes[i + 2] = Float.NaN;
    }
    assertValues(
        Tensor.of(extremes, 48).exp().slice(0, 0, 3), 0, Float.POSITIVE_INFINITY, Float.NaN);
    // The normal distribution function at -1 and 2, from tables.
    assertArrayEquals(
        new float[] {-0.158655f, 2 * 0.97725f},
        Tensor.of(new float[] {-1, 2}, 2).gelu().toArray(),
        1e-6f);
  }

  @Test
  void softmaxOfShortRowsIsItsDefinitionBesideARowThatOverflows() {
    for (int n = 1; n <= 17; n++) {
      float[] x = RandomStream.of(n).normal(Device.cpu(), 1500 * n).toArray();
      x[700 * n] = 200;
      float[] got = Tensor.of(x, 1500, n).softmax(-1).toArray();
      float[] logs = Tensor.of(x, 1500, n).logSoftmax(-1).toArray();
      for (int i = 0; i < x.length; i++) {
        double sum = 0;
        for (int j = i - i % n; j < i - i % n + n; j++) {
          sum += Math.exp(x[j]);
        }
        assertEquals(Math.exp(x[i]) / sum, got[i], 1e-6);
        assertEquals(x[i] - Math.log(sum), logs[i], 2e-5);
      }
    }
  }

  @Test
  void softmaxSurvivesLargeLogits() {
    for (int n : new int[] {3, 40}) {
      float[] logits = new float[n];
      logits[0] = 1000;
      logits[1] = 1000 + (float) Math.log(3);
      assertEquals(0.75, Tensor.of(logits, n).softmax(0).toArray()[1], 1e-4);
      assertEquals(-1000 - Math.log(4), Tensor.of(logits, n).logSoftmax(0).toArray()[2], 1e-3);
    }
  }

  @Test
  void normsMatchTheirDefinitionsEvenFarFromZero() {
    Tensor x = RandomStream.of(1).normal(Device.cpu(), 2, 1500, 24).add(100);
    Tensor scale = Device.cpu().full(2);
    Tensor shift = Device.cpu().full(-1);
    Tensor groups = x.reshape(2, 1500, 3, 8);
    Tensor centred = groups.subtract(groups.mean(1, 3));
    Tensor standard = centred.divide(centred.square().mean(1, 3).add(0.1f).sqrt());
    assertArrayEquals(
        standard.multiply(2).add(-1).silu().toArray(),
        Norms.groupSilu(x, 3, scale, shift, 0.1f).toArray(),
        2e-4f);
    assertArrayEquals(
        x.divide(x.square().mean(2).add(50).sqrt()).multiply(2).add(-1).toArray(),
        Norms.rms(x, scale, shift, 50).toArray(),
        2e-6f);
  }

  @Test
  void aShapeErrorNamesTheOperationAndBothShapes() {
    Tensor other = Device.cpu().full(0, 4, 2);
    assertNamed("add", () -> table.add(other));
    assertNamed("matmul", () -> table.matmul(other));
    assertNamed("reshape", () -> table.reshape(4, 2));
    assertNamed("broadcast", () -> table.broadcast(4, 2));
    assertNamed("concat", () -> Tensor.concat(0, List.of(table, other)));
    assertNamed("convolution", () -> Convolution.standard().apply(table, other));
    assertNamed("rms norm", () -> Norms.rms(table, other, other, 0));
  }

  @Test
  void devicesDoNotMixSilently() {
    Tensor elsewhere = table.to(Device.named("plain"));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> table.add(elsewhere))
            .getMessage()
            .contains("plain"));
    assertThrows(IllegalArgumentException.class, () -> Device.named("abacus"));
  }

  private static void assertNamed(String operation, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(
        message.startsWith(operation) && message.contains("[2, 3]") && message.contains("[4, 2]"),
        message);
  }

  private static void assertFunction(
      UnaryOperator<Tensor> ours, DoubleUnaryOperator exact, float range) {
    Tensor x = RandomStream.of(1).uniform(Device.cpu(), 5003).add(-0.5f).multiply(2 * range);
    float[] inputs = x.toArray();
    float[] outputs = ours.apply(x).toArray();
    for (int i = 0; i < inputs.length; i++) {
      double expected = exact.applyAsDouble(inputs[i]);
      assertEquals(expected, outputs[i], 5e-7 * Math.abs(expected));
    }
  }

  private static void assertValues(Tensor tensor, float... expected) {
    assertArrayEquals(expected, tensor.toArray());
  }
}
