package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.Axes;
import dev.varve.geomodel.arrays.Boxes;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.config.Setting;
import dev.varve.geomodel.config.Settings;
import dev.varve.geomodel.examples.Proportions;
import dev.varve.geomodel.examples.TrainingImages.Image;
import dev.varve.geomodel.grid.Facies;
import dev.varve.tensor.Device;
import dev.varve.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The conditions that a model takes besides wells, for any method. Each cell has {@link #values}
 * numbers, NaN where not given: a probability for each facies, a proportion for each, and then the
 * parameters, as far as the model was trained for them.
 */
public final class Conditions {
  /** The setting of the methods that take such conditions. */
  public static final Setting<List<String>> SETTING =
      Setting.text(
              "condition",
              "",
              "Also learn to follow: probability, proportion, or parameters that synthesize saved, such as direction.")
          .list("A,B,..")
          .map(names -> names.stream().filter(name -> !name.isEmpty()).distinct().toList());

  /** The condition of a proportion for each facies. */
  public static final String PROPORTION = "proportion";

  static final String PROBABILITY = "probability";
  static final String DIRECTION = "direction";

  // Each is left out at random, so that one model serves with or without it.
  private static final double SHARE_WITH_PROBABILITIES = 0.5;
  private static final double SHARE_WITH_SCALAR = 0.55;

  private final ModelConfig config;
  private final List<Condition> conditions = new ArrayList<>();

  /** Those that a model's settings name. */
  public Conditions(ModelConfig config) {
    this.config = config;
    List<String> names = named(config.settings());
    if (names.contains(PROBABILITY)) {
      conditions.add(new Condition.Probabilities(config.proportions()));
    }
    for (int i = 0; names.contains(PROPORTION) && i < config.facies().size(); i++) {
      conditions.add(TrainedRanges.read(config.settings(), proportionOf(config.facies().get(i))));
    }
    for (String name : parameters(config.settings())) {
      conditions.add(TrainedRanges.read(config.settings(), name));
    }
  }

  /** The conditions that come from a table of parameters, and not from the images. */
  public static List<String> parameters(Settings settings) {
    return named(settings).stream()
        .filter(name -> !name.equals(PROBABILITY) && !name.equals(PROPORTION))
        .toList();
  }

  static List<String> named(Settings settings) {
    return settings.find(SETTING).orElse(List.of());
  }

  static String proportionOf(Facies facies) {
    return PROPORTION + "." + facies.code();
  }

  /** The numbers for each cell. */
  public int values() {
    return conditions.stream().mapToInt(Condition::values).sum();
  }

  /** The channels that {@link #encode} makes; none if the model takes wells alone. */
  public int channels() {
    return conditions.stream().mapToInt(condition -> condition.features() + 1).sum();
  }

  /** Whether the first values of a cell are probabilities. */
  public boolean hasProbabilities() {
    return !conditions.isEmpty() && conditions.get(0) instanceof Condition.Probabilities;
  }

  boolean hasProportions() {
    return named(config.settings()).contains(PROPORTION);
  }

  /** Whether there are proportions or parameters. */
  public boolean hasScalars() {
    return conditions.stream().anyMatch(Condition.Scalar.class::isInstance);
  }

  /** For encoded channels {@code [n, channels]}, 1 on the features of each given number. */
  public Tensor givenScalars(Tensor encoded) {
    List<Tensor> parts = new ArrayList<>();
    int flag = -1;
    for (Condition condition : conditions) {
      flag += condition.features() + 1;
      Tensor given =
          encoded.slice(1, flag, flag + 1).multiply(condition instanceof Condition.Scalar ? 1 : 0);
      parts.add(given.broadcast(encoded.size(0), condition.features()).pad(1, 0, 1));
    }
    return Tensor.concat(1, parts);
  }

  /** Values that are true of a training patch, with some left out. */
  public float[] draw(Image patch, Random random) {
    int width = values();
    float[] values = blank(patch.cells().length);
    if (width == 0) {
      return values;
    }
    double[] shares = Proportions.of(Stream.of(patch.cells()), config.facies().size());
    Map<String, Double> numbers = new HashMap<>(patch.parameters());
    for (int i = 0; i < shares.length; i++) {
      numbers.put(proportionOf(config.facies().get(i)), shares[i]);
    }
    // Proportions imply each other, so that leaving them all out must not be left to chance.
    boolean proportions = random.nextDouble() < SHARE_WITH_SCALAR;
    int at = 0;
    for (Condition condition : conditions) {
      if (condition instanceof Condition.Scalar scalar) {
        if (random.nextDouble() < SHARE_WITH_SCALAR
            && (proportions || scalar.kind() != Condition.Scalar.Kind.PROPORTION)) {
          float value = numbers.getOrDefault(scalar.name(), Double.NaN).floatValue();
          for (int i = at; i < values.length; i += width) {
            values[i] = value;
          }
        }
      } else if (random.nextDouble() < SHARE_WITH_PROBABILITIES) {
        new SyntheticProbabilities(patch, config, random).write(values, width);
      }
      at += condition.values();
    }
    return values;
  }

  /**
   * The values in a box of a grid of extents {@code shape}. Padding beyond the grid repeats its
   * edge.
   */
  public float[] inBox(ConditionValues source, int[] shape, int[] corner, int[] size) {
    int width = values();
    float[] values = blank(Axes.cells(size));
    for (int cell = 0; width > 0 && cell < values.length / width; cell++) {
      int index = 0;
      for (int axis = size.length - 1, rest = cell, stride = 1; axis >= 0; axis--) {
        index += stride * Math.min(shape[axis] - 1, corner[axis] + rest % size[axis]);
        rest /= size[axis];
        stride *= shape[axis];
      }
      source.write(index, values, cell * width);
    }
    return values;
  }

  /**
   * The {@link #channels} for each block of cells. Each condition gives its features, averaged over
   * the cells that have it, and then the root of their share: zeros where none has.
   */
  public float[] encode(float[] values, int[] shape, int[] block) {
    int width = values();
    int channels = channels();
    int blockSize = Axes.cells(block);
    float[] sums = new float[Axes.cells(shape) / blockSize * channels];
    int[] blockOf = Boxes.blockOfEachCell(shape, block);
    int from = 0;
    int to = 0;
    for (Condition condition : conditions) {
      int count = condition.features();
      float[] features = new float[count];
      float last = Float.NaN;
      for (int cell = 0; cell < blockOf.length; cell++) {
        float first = values[cell * width + from];
        if (Float.isNaN(first)) {
          continue;
        }
        if (first != last || condition.values() > 1) {
          condition.encode(values, cell * width + from, features);
          last = first;
        }
        int at = blockOf[cell] * channels + to;
        for (int i = 0; i < count; i++) {
          sums[at + i] += features[i];
        }
        sums[at + count]++;
      }
      for (int at = to; at < sums.length; at += channels) {
        for (int i = 0; i < count; i++) {
          sums[at + i] /= Math.max(1, sums[at + count]);
        }
        sums[at + count] = (float) Math.sqrt(sums[at + count] / blockSize);
      }
      from += condition.values();
      to += count + 1;
    }
    return sums;
  }

  /** The same, as a tensor of one sample. */
  public Tensor encode(float[] values, int[] shape, int[] block, Device device) {
    int[] blocks = Boxes.divided(shape, block);
    return device.tensor(encode(values, shape, block), Axes.batched(1, blocks, channels()));
  }

  /** Where the proportion of each facies lies among a cell's values. */
  public int[] proportionPositions() {
    return config.facies().stream().mapToInt(one -> positionOf(proportionOf(one))).toArray();
  }

  /** Where the number of this name lies among a cell's values, or -1. */
  int positionOf(String name) {
    int at = 0;
    for (Condition condition : conditions) {
      if (condition instanceof Condition.Scalar scalar && scalar.name().equals(name)) {
        return at;
      }
      at += condition.values();
    }
    return -1;
  }

  private float[] blank(int cells) {
    float[] values = new float[cells * values()];
    Arrays.fill(values, Float.NaN);
    return values;
  }
}
