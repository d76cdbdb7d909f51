package dev.varve.geomodel.conditioning;

import dev.varve.geomodel.arrays.Checksum;
import dev.varve.geomodel.config.ModelConfig;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Volume;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What the user asks of a simulation besides hard data.
 *
 * @param probabilities sources that count as independent, each with volumes by facies
 */
public record SoftData(
    List<Map<String, Volume>> probabilities,
    Map<String, Volume> proportions,
    Map<String, Volume> parameters)
    implements Serializable {
  /** Nothing. */
  public static final SoftData NONE = new SoftData(List.of(), Map.of(), Map.of());

  // Sources that are each certain of another facies must still leave something to normalize.
  private static final float LEAST_PROBABILITY = 1e-4f;

  // A proportion is near the image's within this share of it, or of the other facies' if that is
  // less.
  private static final double NEAR_SHARE = 0.4;
  private static final double LEAST_NEAR = 0.03;

  /** These, with one more source of probabilities. */
  public SoftData withProbabilities(Map<String, Volume> source) {
    List<Map<String, Volume>> more = new ArrayList<>(probabilities);
    more.add(new LinkedHashMap<>(source));
    return new SoftData(more, proportions, parameters);
  }

  /** These, with one facies' proportion. */
  public SoftData withProportion(String facies, Volume share) {
    return new SoftData(probabilities, plus(proportions, facies, share), parameters);
  }

  /** These, with one parameter. */
  public SoftData withParameter(String name, Volume value) {
    return new SoftData(probabilities, proportions, plus(parameters, name, value));
  }

  /**
   * Checks them against a model and a grid, and gives each cell's values for {@link Conditions}.
   */
  public ConditionValues place(ModelConfig config, GridSpec grid, Consumer<String> warnings) {
    Conditions conditions = new Conditions(config);
    if (!probabilities.isEmpty() && !conditions.hasProbabilities()) {
      throw untrained(Conditions.PROBABILITY);
    }
    List<ProbabilityCube> cubes =
        probabilities.stream().map(source -> new ProbabilityCube(source, grid, config)).toList();
    Map<Integer, PlacedVolume> numbers = new TreeMap<>();
    BiConsumer<String, Volume> add =
        (name, volume) -> {
          if (conditions.positionOf(name) < 0) {
            throw untrained(name);
          }
          if (numbers.put(conditions.positionOf(name), new PlacedVolume(volume, grid)) != null) {
            throw PlacedVolume.fault(volume, name + " is given twice", "give it once");
          }
          outside(TrainedRanges.read(config.settings(), name), new PlacedVolume(volume, grid))
              .ifPresent(warnings);
        };
    for (Map.Entry<String, Volume> one : proportions.entrySet()) {
      int facies = ProbabilityCube.faciesOf(one.getKey(), one.getValue(), config.facies());
      if (conditions.hasProportions()) {
        add.accept(Conditions.proportionOf(config.facies().get(facies)), one.getValue());
      }
    }
    checkProportions(grid, config.facies().size());
    if (parameters.containsKey(Conditions.PROPORTION)) {
      throw new InputException(
          "a proportion is that of one facies", "give it as `proportion` FACIES=SHARE");
    }
    parameters.forEach(add);
    if (cubes.isEmpty() && numbers.isEmpty()) {
      return ConditionValues.NONE;
    }
    return (cell, values, at) -> {
      combine(cubes, config.proportions(), cell, values, at);
      numbers.forEach((position, placed) -> values[at + position] = placed.at(cell));
    };
  }

  /**
   * Gives each cell's share of every facies, for a servo. Without a servo there are none, and the
   * model must have been trained to follow proportions.
   */
  public ConditionValues placeProportions(
      ModelConfig config, GridSpec grid, boolean hasServo, Consumer<String> warnings) {
    boolean isTrained = new Conditions(config).hasProportions();
    if (!proportions.isEmpty() && !hasServo && !isTrained) {
      throw new InputException(
          "this model was not trained to follow proportion",
          "use compact, or train gansim or mswgan with `condition` proportion, or leave that out here");
    }
    if (proportions.isEmpty() || !hasServo) {
      return ConditionValues.NONE;
    }
    ProbabilityCube shares = new ProbabilityCube(proportions, grid, config);
    if (!isTrained) {
      proportions.forEach(
          (name, volume) ->
              farFromImage(config, name, new PlacedVolume(volume, grid)).ifPresent(warnings));
    }
    int classes = config.facies().size();
    return (cell, values, at) -> {
      float[] own = new float[classes];
      if (shares.read(cell, own)) {
        System.arraycopy(own, 0, values, at, classes);
      }
    };
  }

  /** Adds all that was asked to a checksum. */
  public void addTo(Checksum sum) {
    for (Map<String, Volume> group :
        Stream.concat(probabilities.stream(), Stream.of(proportions, parameters)).toList()) {
      group.forEach(
          (name, volume) -> {
            sum.add(
                name + " " + group.size() + " " + volume.spec() + " " + volume.spec().isDepth());
            float[] row = new float[volume.spec().nx()];
            for (int start = 0; start < volume.spec().cells(); start += row.length) {
              for (int x = 0; x < row.length; x++) {
                row[x] = volume.at(start + x);
              }
              sum.add(row);
            }
          });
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

  private void checkProportions(GridSpec grid, int classes) {
    List<PlacedVolume> all =
        proportions.values().stream().map(volume -> new PlacedVolume(volume, grid)).toList();
    float[] shares = new float[all.size()];
    for (int cell = 0; !all.isEmpty() && cell < grid.cells(); cell++) {
      for (int i = 0; i < shares.length; i++) {
        shares[i] = all.get(i).at(cell);
      }
      if (ProbabilityCube.fault(shares, classes).isPresent()) {
        throw new InputException(
            "the proportions of " + proportions.keySet() + " cannot be " + Arrays.toString(shares),
            "give fractions from 0 to 1 that sum to 1, or to less if a facies is left out");
      }
    }
  }

  private static Optional<String> farFromImage(
      ModelConfig config, String name, PlacedVolume shares) {
    int facies = ProbabilityCube.faciesOf(name, shares.volume(), config.facies());
    double usual = config.proportions().get(facies);
    double near = Math.max(LEAST_NEAR, NEAR_SHARE * Math.min(usual, 1 - usual));
    return shares
        .given()
        .filter(share -> Math.abs(share - usual) > near)
        .mapToObj(
            share ->
                "the proportion of facies %s is asked to be %s, far from the training image's %s; its bodies may break up or merge"
                    .formatted(
                        config.facies().get(facies).name(),
                        TrainedRanges.text(share),
                        TrainedRanges.text(usual)))
        .findFirst();
  }

  private static Optional<String> outside(Condition.Scalar trained, PlacedVolume values) {
    return values
        .given()
        .filter(value -> !trained.covers(value))
        .mapToObj(
            value ->
                "%s is asked to be %s, outside the trained range of %s to %s, and may not be met"
                    .formatted(
                        trained
                            .name()
                            .replace(Conditions.PROPORTION + ".", "the proportion of facies "),
                        TrainedRanges.text(value),
                        TrainedRanges.text(trained.low()),
                        TrainedRanges.text(trained.high())))
        .findFirst();
  }

  private static InputException untrained(String condition) {
    return new InputException(
        "this model was not trained to follow " + condition,
        "train compact, gansim or mswgan with `condition` "
            + condition
            + ", or leave that out here");
  }

  private static Map<String, Volume> plus(Map<String, Volume> map, String name, Volume value) {
    Map<String, Volume> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }
}
