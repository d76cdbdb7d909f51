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
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Moves each of some latents, by itself, down a loss (Zhang et al., section 2.3). */
public final class LatentSearch extends Layer {
  /** For a batch of latents: each one's loss {@code [n, 1]}, and the data that it misses. */
  public record Trial(Tensor losses, float[] misses) {}

  private final Slot latents;
  private final float[] best;
  private final float[] fewest;

  /** Starts from latents {@code [n, size]}. */
  public LatentSearch(Tensor start) {
    latents = parameter("latents", start);
    best = start.toArray();
    fewest = new float[start.size(0)];
    Arrays.fill(fewest, Float.POSITIVE_INFINITY);
  }

  /**
   * For each, the first latent on its way that missed the least; the search ends when none misses.
   */
  public Tensor run(Function<Tensor, Trial> test, int steps, double rate, BooleanSupplier proceed) {
    Objective objective =
        Objective.of(
            Optimizer.of(this, Adam.of(rate)),
            1,
            batch -> {
              Trial trial = test.apply(latents.get());
              keepBetter(trial.misses());
              return trial.losses().sum();
            });
    new Trainer(this, steps, 0, List.of(objective))
        .run(
            () ->
                proceed.getAsBoolean()
                    && IntStream.range(0, fewest.length).anyMatch(i -> fewest[i] > 0));
    return latents.get().device().tensor(best, fewest.length, best.length / fewest.length);
  }

  private void keepBetter(float[] misses) {
    float[] now = latents.get().toArray();
    int size = now.length / fewest.length;
    for (int i = 0; i < fewest.length; i++) {
      if (misses[i] < fewest[i]) {
        fewest[i] = misses[i];
        System.arraycopy(now, i * size, best, i * size, size);
      }
    }
  }
}
