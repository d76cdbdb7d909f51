package dev.varve.gan.latent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Tensor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
  private static final Device CPU = Device.cpu();

  @Test
  void theEntropyMatchesAGaussiansClosedForm() {
    Tensor samples =
        RandomStream.of(1).normal(CPU, 600, 2).multiply(Tensor.of(new float[] {2, 3}, 2));
    assertEquals(Math.log(2 * Math.PI * Math.E * 6), Entropies.ofSamples(samples).item(), 0.12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void aFitFindsAGaussianPosterior(boolean mixture) {
    // A look with unit noise that saw 2 leaves the first number at 1 ± √½, and the second as it
    // was.
    Posterior posterior = mixture ? Posterior.mixture(2, 4) : Posterior.network(2);
    posterior.fit(
        latents -> latents.slice(1, 0, 1).add(-2).square().multiply(0.5f), 600, CPU, () -> {});
    Tensor drawn = drawn(posterior);
    assertArrayEquals(new float[] {1, 0}, drawn.mean(0).toArray(), 0.15f);
    assertArrayEquals(
        new float[] {0.707f, 1},
        drawn.subtract(drawn.mean(0)).square().mean(0).sqrt().toArray(),
        0.15f);
  }

  @Test
  @Tag("slow")
  void aMixtureKeepsTheVarianceThatTheDataLeave() {
    // A sharp look at the sum of two numbers leaves their difference as it was, with variance 2.
    Posterior posterior = Posterior.mixture(2, 4);
    posterior.fit(latents -> latents.sum(1).square().multiply(10), 600, CPU, () -> {});
    Tensor differences = drawn(posterior).matmul(Tensor.of(new float[] {1, -1}, 2, 1));
    assertEquals(2, differences.square().mean().item(), 0.5);
  }

  @Test
  @Tag("slow")
  void aMixtureOfLongLatentsFitsEachNumberByItself() {
    Posterior posterior = Posterior.mixture(300, 4);
    posterior.fit(latents -> latents.add(-2).square().sum(1).multiply(0.5f), 600, CPU, () -> {});
    assertEquals(0.5, drawn(posterior).add(-1).square().mean().item(), 0.05);
  }

  @Test
  @Tag("slow")
  void aMixtureKeepsBothOfTwoEqualModes() {
    Posterior posterior = Posterior.mixture(1, 32);
    posterior.fit(latents -> latents.square().add(-1).square().multiply(10), 600, CPU, () -> {});
    assertEquals(0.5, drawn(posterior).greaterThan(CPU.full(0)).mean().item(), 0.25);
  }

  private static Tensor drawn(Posterior posterior) {
    return Tensor.concat(
        0, IntStream.range(0, 500).mapToObj(i -> posterior.draw(RandomStream.of(i), CPU)).toList());
  }

  @Test
  void aSearchKeepsEachLatentWhereItFirstMissedNothing() {
    Tensor found =
        new LatentSearch(Tensor.of(new float[] {0, 5}, 2, 1))
            .run(
                z -> new LatentSearch.Trial(z.negate(), CPU.full(0.95f).greaterThan(z).toArray()),
                50,
                0.1,
                () -> {});
    assertArrayEquals(new float[] {1, 5}, found.toArray(), 1e-3f);
  }
}
