package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;

/** {@link SoftData} that has been checked against a model, and placed on a grid. */
public final class PlacedSoftData implements Serializable {
  private static final long serialVersionUID = 1;

  // Sources that are each certain of another facies must still leave something to normalize.
  private static final float LEAST_PROBABILITY = 1e-4f;

  // A proportion is near the image's within this share of the lesser of it and its complement.
  private static final double NEAR_SHARE = 0.4;
  private static final double LEAST_NEAR = 0.03;

  private final SoftData given;
  private final ModelConfig config;
  private final boolean hasServo;
  private final List<ProbabilityCube> probabilities = new ArrayList<>();
  private final ProbabilityCube proportions;
  // By their positions among a cell's values.
  private final Map<Integer, PlacedVolume> scalars = new TreeMap<>();

  /** Refuses what the model cannot follow. Without a servo, it must be trained for proportions. */
  public PlacedSoftData(
      SoftData given,
      ModelConfig config,
      GridSpec grid,
      boolean hasServo,
      Consumer<String> warnings) {
    this.given = given;
    this.config = config;
    this.hasServo = hasServo;
    Conditions conditions = new Conditions(config);
    if (!given.probabilities().isEmpty() && !conditions.hasProbabilities()) {
      throw untrained(Conditions.PROBABILITY);
    }
    for (Map<String, Volume> source : given.probabilities()) {
      probabilities.add(new ProbabilityCube("probabilities", source, grid, config));
    }
    proportions = new ProbabilityCube("proportions", given.proportions(), grid, config);
    for (Map.Entry<Integer, PlacedVolume> share : proportions.byFacies().entrySet()) {
      if (conditions.hasProportions()) {
        String name = Conditions.proportionOf(config.facies().get(share.getKey()));
        addScalar(conditions, name, share.getValue(), warnings);
      } else if (hasServo) {
        warnIfFarFromImage(share.getKey(), share.getValue(), warnings);
      } else {
        throw new InputException(
            "this model was not trained to follow proportion",
            "use compact, or train gansim or mswgan with `condition` proportion, or leave that out here");
      }
    }
    if (given.parameters().containsKey(Conditions.PROPORTION)) {
      throw new InputException(
          "a proportion is that of one facies", "give it as `proportion` FACIES=SHARE");
    }
    for (Map.Entry<String, Volume> one : given.parameters().entrySet()) {
      addScalar(conditions, one.getKey(), new PlacedVolume(one.getValue(), grid), warnings);
    }
  }

  /** What the user asked for. */
  public SoftData given() {
    return given;
  }

  /** Each cell's values for the network, as {@link Conditions} lays them out. */
  public ConditionValues forNetwork() {
    if (probabilities.isEmpty() && scalars.isEmpty()) {
      return ConditionValues.NONE;
    }
    return (cell, values, at) -> {
      combine(probabilities, config.proportions(), cell, values, at);
      scalars.forEach((position, placed) -> values[at + position] = placed.at(cell));
    };
  }

  /** Each cell's share of every facies, if there is a servo to meet them. */
  public ConditionValues forServo() {
    return hasServo ? proportions() : ConditionValues.NONE;
  }

  /** Each cell's share of every facies, where any is asked for. */
  public ConditionValues proportions() {
    if (given.proportions().isEmpty()) {
      return ConditionValues.NONE;
    }
    return (cell, values, at) -> {
      float[] own = new float[config.facies().size()];
      if (proportions.read(cell, own)) {
        System.arraycopy(own, 0, values, at, own.length);
      }
    };
  }

  /** Whether there are proportions that the network must meet without a servo. */
  public boolean needsTrials() {
    return !given.proportions().isEmpty() && !hasServo;
  }

  private void addScalar(
      Conditions conditions, String name, PlacedVolume values, Consumer<String> warnings) {
    int position = conditions.positionOf(name);
    if (position < 0) {
      throw untrained(name);
    }
    if (scalars.put(position, values) != null) {
      throw PlacedVolume.fault(values.volume(), name + " is given twice", "give it once");
    }
    Condition.Scalar trained = TrainedRanges.read(config.settings(), name);
    OptionalDouble outside = values.given().filter(value -> !trained.covers(value)).findFirst();
    if (outside.isPresent()) {
      warnings.accept(
          "%s is asked to be %s, outside the trained range of %s to %s, and may not be met"
              .formatted(
                  name.replace(Conditions.PROPORTION + ".", "the proportion of facies "),
                  TrainedRanges.text(outside.getAsDouble()),
                  TrainedRanges.text(trained.low()),
                  TrainedRanges.text(trained.high())));
    }
  }

  // Independent sources multiply their odds against the usual shares.
  private static void combine(
      List<ProbabilityCube> cubes, List<Double> usual, int cell, float[] values, int at) {
    float[] own = new float[usual.size()];
    for (ProbabilityCube cube : cubes) {
      if (!cube.read(cell, own)) {
        continue;
      }
      boolean first = Float.isNaN(values[at]);
      for (int i = 0; i < own.length; i++) {
        values[at + i] =
            first
                ? own[i]
                : Math.max(LEAST_PROBABILITY, values[at + i])
                    * Math.max(LEAST_PROBABILITY, own[i])
                    / usual.get(i).floatValue();
      }
      ProbabilityCube.normalize(values, at, own.length);
    }
  }

  private void warnIfFarFromImage(int facies, PlacedVolume shares, Consumer<String> warnings) {
    double usual = config.proportions().get(facies);
    double near = Math.max(LEAST_NEAR, NEAR_SHARE * Math.min(usual, 1 - usual));
    OptionalDouble far = shares.given().filter(share -> Math.abs(share - usual) > near).findFirst();
    if (far.isPresent()) {
      String name = config.facies().get(facies).name();
      warnings.accept(
          "the proportion of facies %s is asked to be %s, far from the training image's %s; its bodies may break up or merge"
              .formatted(name, TrainedRanges.text(far.getAsDouble()), TrainedRanges.text(usual)));
    }
  }

  private static InputException untrained(String condition) {
    return new InputException(
        "this model was not trained to follow " + condition,
        "train compact, gansim or mswgan with `condition` %s, or leave that out here"
            .formatted(condition));
  }
}
