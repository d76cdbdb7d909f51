package dev.varve.geomodel.guides;

import dev.varve.geomodel.learning.Blueprint;
import dev.varve.geomodel.learning.Guidance;
import dev.varve.geomodel.learning.Learner;
import dev.varve.geomodel.learning.Request;
import dev.varve.geomodel.learning.Shares;
import dev.varve.geomodel.learning.Simulator;
import dev.varve.tensor.Device;
import dev.varve.tensor.RandomStream;
import dev.varve.tensor.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes a model meet requested proportions. A network follows them only part of the way, so trial
 * patches find what it must be told: for the least and the most that a map asks, and in between by
 * interpolation.
 */
public final class Servo {
  private static final int ROUNDS = 5;
  private static final int TRIALS = 48;
  private static final double CLOSE_ENOUGH = 0.004;
  private static final double FIRST_GAIN = 1.4;
  private static final double MOST_OFFSET = 0.3;

  private final Blueprint blueprint;
  private final Learner learner;
  private final Device device;
  private final int width;
  private final int[] positions;

  /** For one model. */
  public Servo(Blueprint blueprint, Learner learner, Device device) {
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
    float[] least = blank();
    float[] most = blank();
    float[] values = blank();
    int lead = -1;
    for (int cell = 0; cell < cells; cell++) {
      Arrays.fill(values, Float.NaN);
      asked.write(cell, values, 0);
      lead =
          lead >= 0
              ? lead
              : IntStream.of(positions)
                  .filter(at -> !Float.isNaN(values[at]))
                  .findFirst()
                  .orElse(-1);
      if (lead >= 0 && !Float.isNaN(values[lead])) {
        least = values[lead] >= least[lead] ? least : values.clone();
        most = values[lead] <= most[lead] ? most : values.clone();
      }
    }
    if (lead < 0) {
      return asked;
    }
    int leading = lead;
    float low = least[lead];
    float span = most[lead] - low;
    float[] atLeast = offsets(least);
    float[] atMost = span == 0 ? atLeast : offsets(most);
    return (cell, told, at) -> {
      asked.write(cell, told, at);
      float share =
          span == 0 || Float.isNaN(told[at + leading]) ? 0 : (told[at + leading] - low) / span;
      for (int position : positions) {
        told[at + position] += (1 - share) * atLeast[position] + share * atMost[position];
      }
    };
  }

  private float[] offsets(float[] asked) {
    // One cell's probabilities say nothing of a whole patch.
    Arrays.fill(asked, 0, positions[0], Float.NaN);
    float[] offsets = new float[width];
    float[] best = offsets.clone();
    double leastError = Double.POSITIVE_INFINITY;
    double gain = FIRST_GAIN;
    double[] before = null;
    for (int round = 0; round < ROUNDS && leastError > CLOSE_ENOUGH; round++) {
      double[] shares = simulated(asked, offsets);
      double[] gaps = new double[positions.length];
      Arrays.setAll(
          gaps, i -> Float.isNaN(asked[positions[i]]) ? 0 : asked[positions[i]] - shares[i]);
      double error = DoubleStream.of(gaps).map(Math::abs).max().orElseThrow();
      if (error < leastError) {
        leastError = error;
        best = offsets.clone();
      }
      if (before != null) {
        gain /= Math.max(0.5, 1 - dot(gaps, before) / dot(before, before));
      }
      for (int i = 0; i < gaps.length; i++) {
        offsets[positions[i]] =
            (float)
                Math.max(
                    -MOST_OFFSET, Math.min(MOST_OFFSET, offsets[positions[i]] + gain * gaps[i]));
      }
      before = gaps;
    }
    return best;
  }

  private double[] simulated(float[] asked, float[] offsets) {
    Guidance everywhere =
        (cell, told, at) -> {
          for (int i = 0; i < width; i++) {
            told[at + i] = asked[i] + offsets[i];
          }
        };
    Queue<byte[]> grids = new ConcurrentLinkedQueue<>();
    Scope.run(
        () -> {
          Simulator simulator = learner.simulator(Request.ofPatch(blueprint, everywhere));
          int batch = simulator.load().batch();
          RandomStream random = RandomStream.of(blueprint.seed()).split(Long.MIN_VALUE);
          device.map(
              (TRIALS - 1) / batch + 1,
              job -> {
                List<RandomStream> streams =
                    IntStream.range(job * batch, Math.min(TRIALS, (job + 1) * batch))
                        .mapToObj(random::split)
                        .toList();
                grids.addAll(simulator.simulate(streams, share -> {}));
                return List.of();
              });
        });
    return Shares.of(grids.stream(), positions.length);
  }

  private float[] blank() {
    float[] values = new float[width];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
