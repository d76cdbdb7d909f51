package dev.varve.autograd;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.autograd.cases.OpCase;
import dev.varve.autograd.cases.OpCases;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FiniteDifferencesTest {
  private static final double TOLERANCE = 1e-3;
  private static final float STEP = 1f / 32;
  private static final Device CPU = Device.cpu();

  static List<OpCase> cases() {
    return OpCases.all();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void firstDerivatives(OpCase operation) {
    double error = error(operation.function(), operation.inputs(CPU));
    assertTrue(error < TOLERANCE, operation + " is off by " + error);
  }

  // The differences run the fast backward kernels, and the outer tape their composite forms.
  @ParameterizedTest
  @MethodSource("cases")
  void secondDerivatives(OpCase operation) {
    List<Tensor> inputs = new ArrayList<>(operation.inputs(CPU));
    inputs.add(RandomStream.of(5).normal(CPU, operation.function().apply(inputs).shape()));
    double error = error(gradientOf(operation.function()), inputs);
    assertTrue(error < TOLERANCE, operation + " is off by " + error);
  }

  @Test
  void aRuleThatIsOnePercentWrongFails() {
    Operation wrong =
        new Operation() {
          @Override
          public Tensor forward(List<Tensor> inputs) {
            return inputs.get(0).sin();
          }

          @Override
          public List<Tensor> backward(List<Tensor> inputs, Tensor output, Tensor gradient) {
            return List.of(gradient.multiply(inputs.get(0).cos()).multiply(1.01f));
          }
        };
    List<Tensor> inputs = List.of(RandomStream.of(1).normal(CPU, 50));
    assertTrue(error(in -> Autograd.apply(wrong, in.get(0)), inputs) > TOLERANCE);
  }

  /** The function from the inputs, and a cotangent after them, to all the inputs' gradients. */
  private static Function<List<Tensor>, Tensor> gradientOf(Function<List<Tensor>, Tensor> f) {
    return all -> {
      List<Tensor> inputs = all.subList(0, all.size() - 1);
      try (Tape tape = Tape.watch(inputs)) {
        List<Tensor> gradients = tape.gradients(f.apply(inputs), all.get(all.size() - 1));
        return Tensor.concat(0, gradients.stream().map(g -> g.reshape(-1)).toList());
      }
    };
  }

  /** The worst error of a derivative along a random direction, relative to its usual size. */
  private static double error(Function<List<Tensor>, Tensor> f, List<Tensor> inputs) {
    Tensor cotangent;
    List<Tensor> gradients;
    try (Tape tape = Tape.watch(inputs)) {
      Tensor output = f.apply(inputs);
      cotangent = RandomStream.of(2).normal(CPU, output.shape());
      gradients = tape.gradients(output, cotangent);
    }
    double worst = 0;
    for (int i = 0; i < inputs.size(); i++) {
      Tensor direction =
          RandomStream.of(3).split(i).uniform(CPU, inputs.get(i).shape()).multiply(2).add(-1);
      double numeric = 0;
      // The five-point stencil, since float rounding rules out a small step.
      for (int[] term : new int[][] {{-2, 1}, {-1, -8}, {1, 8}, {2, -1}}) {
        List<Tensor> moved = new ArrayList<>(inputs);
        moved.set(i, inputs.get(i).add(direction.multiply(term[0] * STEP)));
        numeric += term[1] * dot(Scope.compute(() -> f.apply(moved)), cotangent) / (12 * STEP);
      }
      double usual = Math.sqrt(dot(gradients.get(i), gradients.get(i)) / 3);
      worst =
          Math.max(
              worst, Math.abs(numeric - dot(gradients.get(i), direction)) / Math.max(usual, 1e-3));
    }
    return worst;
  }

  private static double dot(Tensor a, Tensor b) {
    float[] first = a.toArray();
    float[] second = b.toArray();
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += (double) first[i] * second[i];
    }
    return sum;
  }
}
