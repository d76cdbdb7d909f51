package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Makes conceptual facies models of one depositional setting. Threads may share one. */
public final class Generator implements Serializable {
  private static final long serialVersionUID = 1;

  private static final List<DepositionalSetting> SETTINGS =
      List.of(
          Channels.SETTING,
          PointBars.SETTING,
          Shoreface.SETTING,
          Delta.SETTING,
          CarbonateRamp.SETTING,
          Turbidite.SETTING);

  // By name, so that a generator can be serialized.
  private final String name;
  private final Map<Parameter, Range> chosen;

  private Generator(String name, Map<Parameter, Range> chosen) {
    this.name = name;
    this.chosen = Map.copyOf(chosen);
  }

  /** The names that {@link #named} knows. */
  public static List<String> names() {
    return SETTINGS.stream().map(DepositionalSetting::name).toList();
  }

  /** The generator of a setting, such as {@code channels}. */
  public static Generator named(String name) {
    if (names().contains(name)) {
      return new Generator(name, Map.of());
    }
    throw new InputException(
        "there is no generator named '" + name + "'", "use one of: " + String.join(", ", names()));
  }

  /** A generator like this one, whose samples all have the given value of a parameter. */
  public Generator with(String name, double value) {
    return with(name, value, value);
  }

  /**
   * A generator like this one, which draws a parameter uniformly from a range for each sample. An
   * unknown name, or a range beyond the parameter's limits, is an {@link InputException}.
   */
  public Generator with(String name, double low, double high) {
    Parameter parameter = parameter(name);
    Range range = new Range(low, high);
    parameter.check(range);
    Map<Parameter, Range> more = new HashMap<>(chosen);
    more.put(parameter, range);
    return new Generator(this.name, more);
  }

  /** The facies of every sample, in rising order of code. */
  public List<Facies> facies() {
    return setting().facies();
  }

  /** The facies, and each parameter's meaning, default, unit and limits, as text for people. */
  public String describe() {
    List<String> parameters = setting().parameters().stream().map(Parameter::describe).toList();
    String facies = String.join(", ", FaciesNames.listed(facies()));
    return "Facies: " + facies + "\n\n" + String.join("\n", parameters);
  }

  /** The parameters that {@link #sample} uses for the same arguments, by name, in a fixed order. */
  public Map<String, Double> values(GridSpec spec, long seed, int index) {
    Map<String, Double> values = new LinkedHashMap<>();
    draw(spec, randomFor(seed, index)).forEach((key, value) -> values.put(key.name(), value));
    return Collections.unmodifiableMap(values);
  }

  /**
   * Sample {@code index} of the series {@code seed}, which depends on nothing else. Bodies are
   * sized in cells, and a grid of one layer is a map.
   */
  public Grid sample(GridSpec spec, long seed, int index) {
    SplittableRandom random = randomFor(seed, index);
    return Grid.of(
        spec, setting().facies(), setting().rules().deposit(spec, draw(spec, random), random));
  }

  /** The setting and the parameters that were chosen, as the command line spells them. */
  @Override
  public String toString() {
    return setting().parameters().stream()
        .filter(chosen::containsKey)
        .map(parameter -> " --set " + parameter.name() + "=" + chosen.get(parameter))
        .collect(Collectors.joining("", name, ""));
  }

  private DepositionalSetting setting() {
    return SETTINGS.get(names().indexOf(name));
  }

  private static SplittableRandom randomFor(long seed, int index) {
    // Scrambled first, or series 1 would be series 0 moved along by one sample.
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
  }

  private Map<Parameter, Double> draw(GridSpec spec, SplittableRandom random) {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (Parameter parameter : setting().parameters()) {
      Range range = chosen.getOrDefault(parameter, parameter.defaultFor(spec));
      values.put(parameter, range.draw(random));
    }
    return values;
  }

  private Parameter parameter(String name) {
    for (Parameter parameter : setting().parameters()) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    List<String> known = setting().parameters().stream().map(Parameter::name).toList();
    throw new InputException(
        this.name + " has no parameter named '" + name + "'",
        "use one of: " + String.join(", ", known));
  }
}
