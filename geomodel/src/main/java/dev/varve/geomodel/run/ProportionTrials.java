package dev.varve.geomodel.run;

import dev.varve.geomodel.conditioning.ConditionValues;
import dev.varve.geomodel.conditioning.Conditions;
import dev.varve.geomodel.conditioning.ProportionSearch;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.methods.spi.Learner;
import dev.varve.geomodel.methods.spi.SimulationRequest;
import dev.varve.geomodel.methods.spi.Simulator;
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
 * way, so trial patches find the offsets to add to them: for the least and the most that a map
 * asks, and in between by interpolation.
 */
record ProportionTrials(
    ModelConfig config,
    Learner learner,
    Settings settings,
    Device device,
    Runnable checkCancelled) {
  private static final ProportionSearch SEARCH = new ProportionSearch(5, 1.4, 0.3);
  private static final int TRIALS = 48;
  private static final double CLOSE_ENOUGH = 0.004;

  /** The soft data for a grid of so many cells, with its proportions corrected. */
  ConditionValues corrected(ConditionValues asked, int cells) {
    Conditions conditions = new Conditions(config);
    int[] positions = conditions.proportionPositions();
    // For each facies, all that is asked of the cells where its proportion is least and most.
    float[][] least = new float[positions.length][];
    float[][] most = new float[positions.length][];
    float[] values = new float[conditions.values()];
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
    float[] atLeast = offsets(least[lead], positions);
    float[] atMost = span == 0 ? atLeast : offsets(most[lead], positions);
    return (cell, input, at) -> {
      asked.write(cell, input, at);
      float share =
          span == 0 || Float.isNaN(input[at + leading]) ? 0 : (input[at + leading] - low) / span;
      for (int i = 0; i < positions.length; i++) {
        input[at + positions[i]] += (1 - share) * atLeast[i] + share * atMost[i];
      }
    };
  }

  private float[] offsets(float[] asked, int[] positions) {
    // One cell's probabilities say nothing of a whole patch.
    Arrays.fill(asked, 0, positions[0], Float.NaN);
    return SEARCH.find(
        DoubleStream.generate(() -> 1).limit(positions.length).toArray(),
        offsets -> {
          float[] input = asked.clone();
          for (int i = 0; i < positions.length; i++) {
            input[positions[i]] += offsets[i];
          }
          double[] shares = simulated(input);
          double[] gaps = new double[positions.length];
          Arrays.setAll(
              gaps, i -> Float.isNaN(asked[positions[i]]) ? 0 : asked[positions[i]] - shares[i]);
          double error = DoubleStream.of(gaps).map(Math::abs).max().orElseThrow();
          return new ProportionSearch.Miss(gaps, error > CLOSE_ENOUGH ? error : 0);
        });
  }

  private double[] simulated(float[] input) {
    ConditionValues everywhere =
        (cell, values, at) -> System.arraycopy(input, 0, values, at, input.length);
    List<byte[]> grids = new ArrayList<>();
    Scope.run(
        () -> {
          Simulator simulator =
              learner.simulator(SimulationRequest.ofPatch(config, everywhere, settings));
          List<RandomStream> streams =
              IntStream.range(0, TRIALS).mapToObj(config.fixedRandom()::split).toList();
          grids.addAll(simulator.simulateOn(device, streams, share -> checkCancelled.run()));
        });
    return Proportions.of(grids.stream(), config.facies().size());
  }
}
