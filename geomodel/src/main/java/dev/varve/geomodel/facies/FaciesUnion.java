package dev.varve.geomodel.facies;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** One list of facies for several grids. Facies are matched by their codes. */
public final class FaciesUnion {
  private FaciesUnion() {}

  /**
   * Each code once, in rising order. A grid may leave a code unnamed, or name it in another letter
   * case, but two different names for one code are refused.
   *
   * @param source what to call one of the grids in that message
   * @param advice added to the message's remedy
   */
  public static List<Facies> of(Stream<Facies> facies, String source, String advice) {
    SortedMap<Integer, Facies> byCode = new TreeMap<>();
    for (Facies next : facies.toList()) {
      Facies first = byCode.get(next.code());
      if (first == null || !FaciesNames.isNamed(first)) {
        byCode.put(next.code(), next);
      } else if (FaciesNames.isNamed(next) && !first.name().equalsIgnoreCase(next.name())) {
        throw new InputException(
            "the code %s is '%s' in one %s and '%s' in another"
                .formatted(next.code(), first.name(), source, next.name()),
            "give each facies the same code and name in all" + advice);
      }
    }
    return List.copyOf(byCode.values());
  }

  /** Reads a grid's cell as a position in the union, or as {@link Grid#NO_DATA}. */
  public static IntUnaryOperator cellsOf(Grid grid, List<Facies> union) {
    int[] positions =
        grid.facies().stream()
            .mapToInt(one -> FaciesNames.byCode(one.code(), union).orElse(Grid.NO_DATA))
            .toArray();
    return cell -> grid.at(cell) == Grid.NO_DATA ? Grid.NO_DATA : positions[grid.at(cell)];
  }
}
