package dev.varve.geomodel.metrics;

import dev.varve.geomodel.facies.FaciesNames;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.metrics.statistics.Window;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The permeable facies.
 *
 * @param positions where they stand in the list of all facies
 * @param note a sentence that says which they are, and why
 */
public record Sand(List<Integer> positions, String note) {
  private static final Pattern MUDDY =
      Pattern.compile("(?i).*(mud|shale|clay|floodplain|abandoned).*");

  /** Whether a facies' name says that it is mud. */
  public static boolean isMuddy(Facies facies) {
    return MUDDY.matcher(facies.name()).matches();
  }

  /** The facies that the user gave, or else those that their names or proportions suggest. */
  public static Sand choose(
      List<String> given, List<Facies> facies, double[] proportions, UnaryOperator<String> hints) {
    if (!given.isEmpty()) {
      List<Integer> found =
          given.stream().map(word -> FaciesNames.require(word.strip(), facies)).toList();
      return of(facies, found::contains, hints.apply(", as `sand` says"));
    }
    String hint = hints.apply("; `sand` chooses others");
    IntPredicate isMuddy = k -> isMuddy(facies.get(k));
    IntPredicate isNamed = k -> facies.get(k).name().toLowerCase(Locale.ROOT).contains("sand");
    Sand named = of(facies, isNamed.and(isMuddy.negate()), ", by name" + hint);
    if (!named.positions.isEmpty()) {
      return named;
    }
    Sand rest = of(facies, isMuddy.negate(), ", which is all but the mud" + hint);
    if (!rest.positions.isEmpty() && rest.positions.size() < facies.size()) {
      return rest;
    }
    int commonest = commonestFirst(proportions).get(0);
    return of(facies, k -> k != commonest, ", which is all but the commonest" + hint);
  }

  /** The positions of the facies, by falling proportion. */
  static List<Integer> commonestFirst(double[] proportions) {
    return IntStream.range(0, proportions.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -proportions[k]))
        .toList();
  }

  private static Sand of(List<Facies> facies, IntPredicate isSand, String why) {
    List<Integer> positions = IntStream.range(0, facies.size()).filter(isSand).boxed().toList();
    List<String> names = positions.stream().map(k -> PlotData.name(facies.get(k))).toList();
    return new Sand(positions, "Sand is taken to be " + String.join(", ", names) + why + ".");
  }

  /** A window with 0 in the cells of sand, and no data in the others. */
  public Window mask(Window window) {
    boolean[] isSand = new boolean[Grid.MAX_FACIES];
    positions.forEach(k -> isSand[k] = true);
    byte[] cells = window.cells().clone();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cells[i] >= 0 && isSand[cells[i]] ? 0 : Grid.NO_DATA;
    }
    return new Window(window.nx(), window.ny(), window.nz(), cells);
  }
}
