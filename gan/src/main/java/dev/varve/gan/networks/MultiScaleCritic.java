package dev.varve.gan.networks;

import dev.varve.autograd.composed.Ops;
import dev.varve.nn.Initializer;
import dev.varve.nn.Layer;
import dev.varve.tensor.Convolution;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The critic of Bhavsar et al., which takes a grid and gives a score at every level. Spectral
 * normalization and its activation bound its Lipschitz constant, so it needs no gradient penalty.
 */
public final class MultiScaleCritic extends Layer {
  private static final float SWISH_MAX_SLOPE = 1.0998f;

  private final Resolutions resolutions;
  private final boolean groupSort;
  private final List<SpectralConv> convolutions = new ArrayList<>();
  private final List<SpectralConv> heads = new ArrayList<>();
  private final List<SpectralConv> halvings = new ArrayList<>();
  private final List<ParameterFilter> filters = new ArrayList<>();

  /** With GroupSort, for which the widths must be even, or else with normalized Swish. */
  public MultiScaleCritic(
      Resolutions resolutions, int parameters, boolean groupSort, Initializer random) {
    this.resolutions = resolutions;
    this.groupSort = groupSort;
    int rank = resolutions.rank();
    Convolution same = Convolution.standard();
    int[] three = IntStream.generate(() -> 3).limit(rank).toArray();
    for (int level = 0; level <= resolutions.finest(); level++) {
      int width = resolutions.widths()[level];
      int in = resolutions.classes() + (level == resolutions.finest() ? 0 : width);
      convolutions.add(child("conv." + level, new SpectralConv(same, three, in, width, random)));
      heads.add(child("head." + level, new SpectralConv(same, new int[] {1}, width, 1, random)));
      if (level > 0) {
        int[] block = resolutions.doublings().get(level - 1);
        Convolution strided = same.withStride(block);
        int below = resolutions.widths()[level - 1];
        halvings.add(
            child("halve." + level, new SpectralConv(strided, block, width, below, random)));
      }
      if (parameters > 0 && level < resolutions.finest()) {
        filters.add(child("filter." + level, new ParameterFilter(rank, parameters, width, random)));
      }
    }
  }

  /** The sum {@code [n, 1]} of the levels' scores, for the grids at each level. */
  public Tensor score(List<Tensor> grids, Supplier<Tensor> parameters) {
    Tensor x = grids.get(resolutions.finest());
    Tensor sum = x.device().full(0);
    for (int level = resolutions.finest(); level >= 0; level--) {
      x = activate(convolutions.get(level).forward(x));
      if (level < filters.size()) {
        x = filters.get(level).forward(x, parameters.get());
      }
      // The mean of a convolution is, but for the edges, a linear function of its input's mean.
      Tensor mean = x.reshape(x.size(0), -1, x.size(-1)).mean(1);
      sum = heads.get(level).forward(mean).reshape(-1, 1).add(sum);
      if (level > 0) {
        Tensor halved = activate(halvings.get(level - 1).forward(x));
        x = Tensor.concat(-1, List.of(halved, grids.get(level - 1)));
      }
    }
    return sum;
  }

  private Tensor activate(Tensor x) {
    return groupSort ? Ops.groupSort(x) : x.silu().multiply(1 / SWISH_MAX_SLOPE);
  }
}
