package dev.varve.tensor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.testing.Child;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What only a fresh JVM shows. */
class WarmUpTest {
  @Test
  void compiledKernelsGiveTheBitsOfInterpretedOnes() throws Exception {
    // -Xbatch waits for each compilation, so the last rounds surely run compiled code.
    String output = run("1500", "--add-modules", "jdk.incubator.vector", "-Xbatch");
    assertTrue(output.contains("-bit vectors: 1 result"), output);
    assertFalse(output.contains("plain loops"), output);
  }

  @Test
  void withoutTheVectorModuleOneWarningNamesTheFlag() throws Exception {
    String output = run("2");
    assertTrue(output.contains("plain loops: 1 result"), output);
    assertEquals(1, output.lines().filter(line -> line.contains("--add-modules")).count(), output);
  }

  @Test
  void withoutFmaPlainLoopsRun() throws Exception {
    String output = run("2", "--add-modules", "jdk.incubator.vector", "-XX:-UseFMA");
    assertTrue(output.contains("no FMA") && output.contains("plain loops: 1 result"), output);
  }

  private static String run(String rounds, String... flags) {
    return Child.java(flags)
        .with("-cp", System.getProperty("java.class.path"), Rounds.class.getName(), rounds)
        .succeed();
  }

  static final class Rounds {
    private Rounds() {}

    public static void main(String[] arguments) {
      Set<Integer> results = new HashSet<>();
      for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
        Scope.run(() -> results.add(Arrays.hashCode(compute().toArray())));
      }
      System.out.println(Device.cpu().description() + ": " + results.size() + " result");
    }

    private static Tensor compute() {
      Tensor x = RandomStream.of(1).normal(Device.cpu(), 1, 16, 24, 32);
      Tensor w = RandomStream.of(2).normal(Device.cpu(), 3, 3, 32, 32).multiply(0.1f);
      Tensor one = Device.cpu().full(1);
      Tensor y = Convolution.standard().apply(Norms.rms(x, one, one, 1e-6f), w);
      return Norms.groupSilu(y, 4, one, one, 1e-5f).softmax(-1).add(y.sum());
    }
  }
}
