package dev.varve.geomodel.synthesis;

import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Makes conceptual facies models of one depositional setting. Threads may share one. */
public final class Generator {
  private static final List<Kind> KINDS = List.of(new Channels());

  private final Kind kind;

  private Generator(Kind kind) {
    this.kind = kind;
  }

  /** The names that {@link #named} knows. */
  public static List<String> names() {
    return KINDS.stream().map(Kind::name).toList();
  }

  /** The generator of a setting, such as {@code channels}. */
  public static Generator named(String name) {
    for (Kind kind : KINDS) {
      if (kind.name().equals(name)) {
        return new Generator(kind);
      }
    }
    throw new InputException(
        "there is no generator named '" + name + "'", "use one of: " + String.join(", ", names()));
  }

  /**
   * Sample {@code index} of the series {@code seed}, which depends on nothing else. Bodies are
   * sized in cells, and a grid of one layer is a map.
   */
  public Grid sample(GridSpec spec, long seed, int index) {
    // Scrambled first, or series 1 would be series 0 moved along by one sample.
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (Parameter parameter : kind.parameters()) {
      values.put(parameter, parameter.defaultFor(spec).draw(random));
    }
    return Grid.of(spec, kind.facies(), kind.deposit(spec, values, random));
  }
}
