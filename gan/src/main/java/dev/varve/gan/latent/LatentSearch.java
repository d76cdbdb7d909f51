package dev.varve.gan.latent;

import dev.varve.nn.Layer;
import dev.varve.nn.train.Adam;
import dev.varve.nn.train.Objective;
import dev.varve.nn.train.Optimizer;
import dev.varve.nn.train.Trainer;
import dev.varve.tensor.Slot;
import dev.varve.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Latent optimization: gradient descent on each latent separately (Zhang et al., section 2.3). */
public final class LatentSearch extends Layer {
  /** Each latent's loss {@code [n, 1]}, and how many of the data it fails to match. */
  public record Trial(Tensor losses, float[] misses) {}

  private final Slot latents;
  private final float[] best;
  private final float[] fewestMisses;

  /** Starts from latents {@code [n, size]}. */
  public LatentSearch(Tensor start) {
    latents = parameter("latents", start);
    best = start.toArray();
    fewestMisses = new float[start.size(0)];
    Arrays.fill(fewestMisses, Float.POSITIVE_INFINITY);
  }

  /** For each latent, its first iterate with the fewest misses. Stops early when none misses. */
  public Tensor run(Function<Tensor, Trial> evaluate, int steps, double rate, Runnable afterStep) {
    Objective objective =
        Objective.of(Optimizer.of(this, Adam.of(rate)), 1, batch -> loss(evaluate));
    Trainer trainer = new Trainer(this, steps, 0, List.of(objective));
    trainer.run(
        () -> {
          afterStep.run();
          return IntStream.range(0, fewestMisses.length).anyMatch(i -> fewestMisses[i] > 0);
        });
    return latents.get().device().tensor(best, latents.get().shape());
  }

  // Also keeps each latent that misses fewer data than it did before.
  private Tensor loss(Function<Tensor, Trial> evaluate) {
    Trial trial = evaluate.apply(latents.get());
    float[] misses = trial.misses();
    float[] now = latents.get().toArray();
    int size = now.length / fewestMisses.length;
    for (int i = 0; i < fewestMisses.length; i++) {
      if (misses[i] < fewestMisses[i]) {
        fewestMisses[i] = misses[i];
        System.arraycopy(now, i * size, best, i * size, size);
      }
    }
    return trial.losses().sum();
  }
}
