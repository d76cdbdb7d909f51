package dev.varve.geomodel.guides;

import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Guidance;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Settings;
import dev.varve.geomodel.learning.ShareSearch;
import dev.varve.geomodel.learning.Shares;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes a model without a servo meet requested proportions. A network follows them only part of the
 * way, so trial patches find what it must be told: for the least and the most that a map asks, and
 * in between by interpolation.
 */
public final class ProportionTrials {
  private static final ShareSearch SEARCH = new ShareSearch(5, 1.4, 0.3);
  private static final int TRIALS = 48;
  private static final double CLOSE_ENOUGH = 0.004;

  private final Blueprint blueprint;
  private final Learner learner;
  private final Settings settings;
  private final Device device;
  private final Runnable pulse;
  private final int width;
  private final int[] positions;

  /**
   * For one model, simulating with these settings. It calls {@code pulse} often, which may throw.
   */
  public ProportionTrials(
      Blueprint blueprint, Learner learner, Settings settings, Device device, Runnable pulse) {
    this.pulse = pulse;
    this.settings = settings;
    this.blueprint = blueprint;
    this.learner = learner;
    this.device = device;
    Guides guides = new Guides(blueprint);
    width = guides.values();
    positions =
        blueprint.facies().stream()
            .mapToInt(one -> guides.positionOf(Guides.proportionOf(one)))
            .toArray();
  }

  /** The guidance for a grid of so many cells, with its proportions corrected. */
  public Guidance corrected(Guidance asked, int cells) {
    // For each facies, all that is asked of the cells where its proportion is least and most.
    float[][] least = new float[positions.length][];
    float[][] most = new float[positions.length][];
    float[] values = new float[width];
    for (int cell = 0; cell < cells; cell++) {
      Arrays.fill(values, Float.NaN);
      asked.write(cell, values, 0);
      for (int i = 0; i < positions.length; i++) {
        float share = values[positions[i]];
        if (!Float.isNaN(share)) {
          least[i] =
              least[i] != null && share >= least[i][positions[i]] ? least[i] : values.clone();
          most[i] = most[i] != null && share <= most[i][positions[i]] ? most[i] : values.clone();
        }
      }
    }
    Optional<Integer> widest =
        IntStream.range(0, positions.length)
            .filter(i -> least[i] != null)
            .boxed()
            .max(Comparator.comparingDouble(i -> most[i][positions[i]] - least[i][positions[i]]));
    if (widest.isEmpty()) {
      return asked;
    }
    int lead = widest.get();
    int leading = positions[lead];
    float low = least[lead][leading];
    float span = most[lead][leading] - low;
    float[] atLeast = offsets(least[lead]);
    float[] atMost = span == 0 ? atLeast : offsets(most[lead]);
    return (cell, told, at) -> {
      asked.write(cell, told, at);
      float share =
          span == 0 || Float.isNaN(told[at + leading]) ? 0 : (told[at + leading] - low) / span;
      for (int i = 0; i < positions.length; i++) {
        told[at + positions[i]] += (1 - share) * atLeast[i] + share * atMost[i];
      }
    };
  }

  private float[] offsets(float[] asked) {
    // One cell's probabilities say nothing of a whole patch.
    Arrays.fill(asked, 0, positions[0], Float.NaN);
    return SEARCH.find(
        DoubleStream.generate(() -> 1).limit(positions.length).toArray(),
        offsets -> {
          float[] told = asked.clone();
          for (int i = 0; i < positions.length; i++) {
            told[positions[i]] += offsets[i];
          }
          double[] shares = simulated(told);
          double[] gaps = new double[positions.length];
          Arrays.setAll(
              gaps, i -> Float.isNaN(asked[positions[i]]) ? 0 : asked[positions[i]] - shares[i]);
          double error = DoubleStream.of(gaps).map(Math::abs).max().orElseThrow();
          return new ShareSearch.Miss(gaps, error > CLOSE_ENOUGH ? error : 0);
        });
  }

  private double[] simulated(float[] told) {
    Guidance everywhere = (cell, values, at) -> System.arraycopy(told, 0, values, at, width);
    List<byte[]> grids = new ArrayList<>();
    Scope.run(
        () -> {
          Simulator simulator = learner.simulator(Request.ofPatch(blueprint, everywhere, settings));
          RandomStream random = RandomStream.of(blueprint.seed()).split(Long.MIN_VALUE);
          List<RandomStream> streams = IntStream.range(0, TRIALS).mapToObj(random::split).toList();
          grids.addAll(simulator.simulateOn(device, streams, share -> pulse.run()));
        });
    return Shares.of(grids.stream(), positions.length);
  }
}
