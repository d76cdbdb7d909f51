package dev.varve.nn.unet;

import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.nn.Linear;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Scope;
import dev.varve.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** The U-Net of DiffSIM (Xu, Song and Mukerji, appendix A), over any number of axes. */
public final class UNet extends Layer {
  private final int width;
  private final int[] halving;
  private final Linear timeIn;
  private final Linear timeOut;
  private final Conv stem;
  private final List<Stage> down = new ArrayList<>();
  private final ResBlock midFirst;
  private final Attention midAttention;
  private final ResBlock midSecond;
  private final List<Stage> up = new ArrayList<>();
  private final ResBlock last;
  private final Conv head;

  /**
   * A network with one level for each multiplier of {@code width}, which must be a multiple of 4. A
   * grid's extents must be multiples of {@link #unit}.
   */
  public UNet(int rank, int in, int out, int width, int[] multipliers, Initializer random) {
    this.width = width;
    halving = new int[rank];
    Arrays.fill(halving, 2);
    int time = 4 * width;
    int levels = multipliers.length;
    int[] widths = new int[levels + 1];
    Arrays.setAll(widths, i -> i == 0 ? width : width * multipliers[i - 1]);
    timeIn = child("time_in", new Linear(width, time, random));
    timeOut = child("time_out", new Linear(time, time, random));
    stem = child("stem", new Conv(rank, 1, in, width, random));
    for (int i = 0; i < levels; i++) {
      Conv resample =
          i < levels - 1
              ? new Conv(
                  Convolution.standard().withStride(2), halving, widths[i], widths[i + 1], random)
              : new Conv(rank, 3, widths[i], widths[i + 1], random);
      down.add(child("down." + i, new Stage(rank, widths[i], widths[i], time, resample, random)));
    }
    midFirst = child("mid_first", new ResBlock(rank, widths[levels], widths[levels], time, random));
    midAttention = child("mid_attention", new Attention(widths[levels], false, random));
    midSecond =
        child("mid_second", new ResBlock(rank, widths[levels], widths[levels], time, random));
    for (int i = levels; i > 0; i--) {
      Conv resample = new Conv(rank, 3, widths[i], widths[i - 1], random);
      Stage stage = new Stage(rank, widths[i] + widths[i - 1], widths[i], time, resample, random);
      up.add(child("up." + up.size(), stage));
    }
    last = child("last", new ResBlock(rank, 2 * width, width, time, random));
    head = child("head", new Conv(rank, 1, width, out, random));
  }

  /** What a grid's extents must be multiples of, for so many levels. */
  public static int unit(int levels) {
    return 1 << (levels - 1);
  }

  /** The output for x {@code [n, cells..., in]}, at each sample's time step or at one for all. */
  public Tensor forward(Tensor input, float[] steps) {
    return Scope.compute(() -> forward(input, steps, UnaryOperator.identity()));
  }

  /** The same, with the features of each level put through a function. */
  public Tensor forward(Tensor input, float[] steps, UnaryOperator<Tensor> atLevel) {
    Tensor time = time(input, steps);
    Tensor start = stem.forward(input);
    Tensor x = start;
    Deque<Tensor> skips = new ArrayDeque<>();
    for (Stage stage : down) {
      skips.push(atLevel.apply(stage.first.forward(x, time)));
      skips.push(stage.attend(skips.element(), time));
      x = stage.resample.forward(skips.element());
    }
    x = midSecond.forward(midAttention.forward(midFirst.forward(x, time)), time);
    for (int i = 0; i < up.size(); i++) {
      Stage stage = up.get(i);
      boolean upsample = i < up.size() - 1;
      Tensor below = atLevel.apply(x);
      x =
          Scope.compute(
              () -> {
                Tensor y =
                    Scope.compute(() -> stage.first.forward(concat(below, skips.pop()), time));
                Tensor attended = Scope.compute(() -> stage.attend(concat(y, skips.pop()), time));
                return stage.resample.forward(
                    upsample ? Blocks.upsample(attended, halving) : attended);
              });
    }
    return head.forward(last.forward(concat(atLevel.apply(x), start), time));
  }

  private Tensor time(Tensor input, float[] steps) {
    int half = width / 2;
    float[] sinusoids = new float[steps.length * width];
    for (int sample = 0; sample < steps.length; sample++) {
      for (int i = 0; i < half; i++) {
        double angle = steps[sample] * StrictMath.pow(1e4, -i / (half - 1.0));
        sinusoids[sample * width + i] = (float) StrictMath.sin(angle);
        sinusoids[sample * width + half + i] = (float) StrictMath.cos(angle);
      }
    }
    Tensor embedding = input.device().tensor(sinusoids, steps.length, width);
    return timeOut.forward(timeIn.forward(embedding).gelu()).silu();
  }

  private static Tensor concat(Tensor x, Tensor skip) {
    return Tensor.concat(-1, List.of(x, skip));
  }

  /** Two residual blocks, linear attention, and the convolution that leads to the next level. */
  private static final class Stage extends Layer {
    final ResBlock first;
    final ResBlock second;
    final Attention attention;
    final Conv resample;

    Stage(int rank, int in, int out, int time, Conv resample, Initializer random) {
      first = child("first", new ResBlock(rank, in, out, time, random));
      second = child("second", new ResBlock(rank, in, out, time, random));
      attention = child("attention", new Attention(out, true, random));
      this.resample = child("leave", resample);
    }

    Tensor attend(Tensor x, Tensor time) {
      return Scope.compute(() -> attention.forward(second.forward(x, time)));
    }
  }
}
