package dev.varve.nn.unet;

import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Two standardized convolutions with group norm and SiLU; the time scales and shifts the first. */
final class ResBlock extends Layer {
  static final int GROUPS = 4;

  private final Linear time;
  private final StandardizedConv first;
  private final GroupNorm firstNorm;
  private final StandardizedConv second;
  private final GroupNorm secondNorm;
  private final @Nullable Conv skip;

  ResBlock(int rank, int in, int out, int timeFeatures, Initializer random) {
    time = child("time", new Linear(timeFeatures, 2 * out, random));
    first = child("first.conv", new StandardizedConv(rank, in, out, random));
    firstNorm = child("first.norm", new GroupNorm(GROUPS, out));
    second = child("second.conv", new StandardizedConv(rank, out, out, random));
    secondNorm = child("second.norm", new GroupNorm(GROUPS, out));
    skip = in == out ? null : child("skip", new Conv(rank, 1, in, out, random));
  }

  /** The time's features come with their SiLU applied, as all blocks share it. */
  Tensor forward(Tensor x, Tensor timeFeatures) {
    return Scope.compute(
        () -> {
          Tensor both = time.forward(timeFeatures);
          int out = both.size(1) / 2;
          Tensor scale = both.slice(1, 0, out).add(1);
          Tensor shift = both.slice(1, out, 2 * out);
          Tensor inner =
              Scope.compute(
                  () ->
                      second.forward(
                          Scope.compute(() -> firstNorm.thenSilu(first.forward(x), scale, shift))));
          Tensor change = secondNorm.thenSilu(inner);
          return skip == null ? change.add(x) : skip.forward(x, change);
        });
  }
}
