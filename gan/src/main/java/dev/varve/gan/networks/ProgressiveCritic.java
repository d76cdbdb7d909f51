package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Conv;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Tensor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * GANSim's discriminators (Song et al., section 3): a global one, and up to three local ones that
 * share its first layers and score only around the cells that have data.
 */
public final class ProgressiveCritic extends Layer {
  /** The most local discriminators; the first is the one with the widest receptive field. */
  private static final int LOCALS = 3;

  private static final float LEAK = 0.2f;
  private static final int MAX_HEAD_WIDTH = 16;

  private final Resolutions resolutions;
  private final List<Conv> inputs = new ArrayList<>();
  private final List<Conv> convolutions = new ArrayList<>();
  private final List<Conv> halvings = new ArrayList<>();
  private final Map<Integer, Head> locals = new TreeMap<>();
  private final Head global;

  /** For data of so many channels, with or without the local discriminators. */
  public ProgressiveCritic(
      Resolutions resolutions, int dataChannels, boolean local, Initializer random) {
    this.resolutions = resolutions;
    int rank = resolutions.rank();
    for (int level = 0; level <= resolutions.finest(); level++) {
      int width = resolutions.widths()[level];
      inputs.add(
          child(
              "entry." + level,
              new Conv(rank, 1, resolutions.classes() + dataChannels, width, random)));
      convolutions.add(child("conv." + level, new Conv(rank, 3, width, width, random)));
      if (level > 0) {
        int[] block = resolutions.doublings().get(level - 1);
        Convolution strided = Convolution.standard().withStride(block);
        int below = resolutions.widths()[level - 1];
        halvings.add(child("halve." + level, new Conv(strided, block, width, below, random)));
      }
      if (local && level < resolutions.finest() && level >= resolutions.finest() - LOCALS) {
        Head head = new Head(rank, width, Math.min(width, MAX_HEAD_WIDTH), random);
        locals.put(level, child("local." + level, head));
      }
    }
    global =
        child("global", new Head(rank, resolutions.widths()[0], resolutions.widths()[0], random));
  }

  /** Which scores a grid at this level gets: 0 is the global one, and then come the local ones. */
  public int[] active(int level) {
    IntStream local =
        locals.keySet().stream()
            .filter(at -> at < level)
            .mapToInt(at -> at - resolutions.finest() + LOCALS + 1);
    return IntStream.concat(IntStream.of(0), local).toArray();
  }

  /**
   * The {@link #active} scores {@code [n, scores]} of grids at a level.
   *
   * @param data at each level, positive in the cells to score around and else zero
   * @param fadeIn how far the level has faded in, from 0 to 1
   */
  public Tensor scores(Tensor grids, IntFunction<Tensor> data, int level, float fadeIn) {
    Deque<Tensor> scores = new ArrayDeque<>();
    Tensor x = fromGrids(grids, data, level);
    for (int at = level; at >= 0; at--) {
      x = Ops.leakyRelu(convolutions.get(at).forward(x), LEAK);
      Head local = at < level ? locals.get(at) : null;
      if (local != null) {
        Tensor mask = data.apply(at).sum(-1).greaterThan(x.device().full(0)).reshape(x.size(0), -1);
        Tensor sum = local.forward(x).multiply(mask).sum(1);
        scores.push(sum.divide(mask.sum(1).maximum(x.device().full(1)).sqrt()));
      }
      if (at > 0) {
        x = Ops.leakyRelu(halvings.get(at - 1).forward(x), LEAK);
      }
      if (at == level && fadeIn < 1) {
        Tensor pooled = Ops.pool(grids, resolutions.doublings().get(at - 1));
        x = fromGrids(pooled, data, at - 1).lerp(x, fadeIn);
      }
    }
    Tensor map = global.forward(x);
    // Dividing by the root of the count gives the gradient a norm near 1, as the penalty asks.
    scores.push(map.sum(1).multiply((float) (1 / Math.sqrt(map.size(1)))));
    return Tensor.concat(1, List.copyOf(scores));
  }

  private Tensor fromGrids(Tensor grids, IntFunction<Tensor> data, int level) {
    return inputs.get(level).forward(Tensor.concat(-1, List.of(grids, data.apply(level))));
  }

  /** A score for each cell. */
  private static final class Head extends Layer {
    private final Conv first;
    private final Conv second;
    private final Conv last;

    Head(int rank, int in, int width, Initializer random) {
      first = child("first", new Conv(rank, 3, in, width, random));
      second = child("second", new Conv(rank, 1, width, width, random));
      last = child("last", new Conv(rank, 1, width, 1, random));
    }

    Tensor forward(Tensor x) {
      Tensor hidden = Ops.leakyRelu(second.forward(Ops.leakyRelu(first.forward(x), LEAK)), LEAK);
      return last.forward(hidden).reshape(x.size(0), -1);
    }
  }
}
