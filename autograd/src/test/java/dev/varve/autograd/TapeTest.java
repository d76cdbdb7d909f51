package dev.varve.autograd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.tensor.Device;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TapeTest {
  private static final Operation CUBE =
      new Operation() {
        @Override
        public Tensor forward(List<Tensor> inputs) {
          float x = inputs.get(0).item();
          return number(x * x * x);
        }

        @Override
        public List<Tensor> backward(List<Tensor> inputs, Tensor output, Tensor gradient) {
          return List.of(inputs.get(0).square().multiply(3).multiply(gradient));
        }
      };

  @Test
  void nestedTapesGiveAnyOrder() {
    UnaryOperator<Tensor> fifthPower = x -> x.square().square().multiply(x);
    assertEquals(60 * 4, derivative(derivative(derivative(fifthPower))).apply(number(2)).item());
  }

  @Test
  void aCustomOperationHasFirstAndSecondDerivatives() {
    UnaryOperator<Tensor> cube = x -> Autograd.apply(CUBE, x);
    assertEquals(12, derivative(cube).apply(number(2)).item());
    assertEquals(30, derivative(derivative(cube)).apply(number(5)).item());
  }

  @Test
  void recomputingSharesTheGradientOfATensorGivenTwice() {
    UnaryOperator<Tensor> cube =
        x -> Autograd.recompute(in -> in.get(0).square().multiply(in.get(1)), x, x);
    assertEquals(12, derivative(cube).apply(number(2)).item());
    assertEquals(30, derivative(derivative(cube)).apply(number(5)).item());
  }

  @Test
  void aWatchedTensorCannotSlipIntoACustomOperation() {
    UnaryOperator<Tensor> hidden = x -> Autograd.recompute(in -> in.get(0).multiply(x), number(1));
    assertThrows(IllegalArgumentException.class, () -> derivative(hidden).apply(number(2)));
  }

  @Test
  void pausedAndDetachedWorkIsConstant() {
    assertEquals(
        9,
        derivative(x -> x.multiply(Autograd.withoutGradients(x::square))).apply(number(3)).item());
    assertEquals(3, derivative(x -> x.multiply(x.detach())).apply(number(3)).item());
  }

  @Test
  void theTapeKeepsWhatInnerScopesLetGo() {
    UnaryOperator<Tensor> scoped =
        x ->
            Scope.compute(() -> x.multiply(2).square()).add(Scope.compute(() -> x.add(7).square()));
    assertEquals(8 * 3 + 2 * 10, Scope.compute(() -> derivative(scoped).apply(number(3))).item());
  }

  @Test
  void gradientsCrossDevicesAndUnusedSourcesGetZeros() {
    Tensor x = number(3);
    try (Tape tape = Tape.watch(x, Tensor.of(new float[] {1, 2}, 2))) {
      List<Tensor> gradients = tape.gradients(x.to(Device.named("plain")).square());
      assertEquals(6, gradients.get(0).item());
      assertEquals(Device.cpu(), gradients.get(0).device());
      assertArrayEquals(new float[2], gradients.get(1).toArray());
    }
  }

  @Test
  void misuseIsNamed() {
    Tensor x = Tensor.of(new float[] {1, 2}, 2);
    Tensor early = x.sum();
    try (Tape tape = Tape.watch(x)) {
      assertThrows(IllegalStateException.class, () -> Device.cpu().map(2, i -> List.of(x)));
      assertTrue(
          assertThrows(IllegalArgumentException.class, () -> tape.gradients(x))
              .getMessage()
              .contains("[2]"));
      assertTrue(
          assertThrows(IllegalStateException.class, () -> tape.gradients(early))
              .getMessage()
              .contains("recorded nothing"));
      assertTrue(
          assertThrows(IllegalStateException.class, () -> tape.gradients(early))
              .getMessage()
              .contains("ended"));
    }
  }

  private static UnaryOperator<Tensor> derivative(UnaryOperator<Tensor> f) {
    return x -> {
      try (Tape tape = Tape.watch(x)) {
        return tape.gradients(f.apply(x)).get(0);
      }
    };
  }

  private static Tensor number(float value) {
    return Tensor.of(new float[] {value});
  }
}
