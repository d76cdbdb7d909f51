package dev.varve.diffusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.varve.diffusion.models.CategoricalDiffusion;
import dev.varve.nn.Initializer;
import dev.varve.nn.unet.CompactNet;
import dev.varve.nn.unet.Stages;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sampling's shortcuts against the whole networks, which PyTorch's golden files vouch for. */
class SamplingLogitsTest {
  private static final Device CPU = Device.cpu();

  @ParameterizedTest
  @CsvSource({"2, 0, true", "2, 0.6, false", "3, 0.6, true", "4, 1.5, true"})
  void theyAreTheGuidedLogitsOfTwoNetworks(int levels, float guidance, boolean hasKnown) {
    CategoricalDiffusion wide = model(levels);
    Tensor x = RandomStream.of(1).normal(CPU, 2, 8, 16, 6).multiply(2);
    Tensor known = RandomStream.of(2).uniform(CPU, 1, 8, 16, 8).multiply(hasKnown ? 1 : 0);
    float[] sigmas = {2, 2};
    Tensor both = known.broadcast(2, 8, 16, 8);
    Tensor expected =
        wide.logits(x, sigmas, both)
            .lerp(model(levels - 1).logits(x, sigmas, both), -guidance)
            .add(Tensor.of(new float[] {1, 0, -2, 1, 0, -2}, 6));
    wide.setBiases(new float[] {1, 0, -2});
    Tensor term = hasKnown ? wide.stemTerm(known, 2) : null;
    assertArrayEquals(
        expected.toArray(),
        wide.samplingLogits(Stages.whole(UnaryOperator.identity()), x, 2, term, guidance).toArray(),
        1e-4f);
  }

  @Test
  void aKnownCellIsCertainWhateverItsLogits() {
    CategoricalDiffusion diffusion = model(1);
    float[] terms = new float[6];
    diffusion.markFixed(terms, 1, 2);
    Tensor logits = Tensor.of(new float[] {0, 0, 0, 300, 5, -300}, 1, 6);
    assertArrayEquals(
        new float[] {1 / 3f, 1 / 3f, 1 / 3f, 0, 0, 1},
        diffusion.estimate(logits.add(Tensor.of(terms, 1, 6))).toArray());
  }

  // A weight depends on its name alone, so networks of any depth share those that they both have.
  private static CategoricalDiffusion model(int levels) {
    int[] widths = Arrays.copyOf(new int[] {8, 12, 16, 8}, levels);
    List<int[]> halvings = Collections.nCopies(levels - 1, new int[] {2, 2});
    CompactNet network =
        new CompactNet(
            2, CategoricalDiffusion.inputs(3, 2), 6, widths, halvings, Initializer.zeros());
    network
        .parameters()
        .forEach(
            (name, slot) ->
                slot.set(
                    RandomStream.of(name.hashCode())
                        .normal(CPU, slot.get().shape())
                        .multiply(0.08f)));
    return new CategoricalDiffusion(network, new float[3], 2, CPU);
  }
}
