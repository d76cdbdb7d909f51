package dev.varve.geomodel.metrics;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The permeable facies.
 *
 * @param positions theirs in the list of all facies
 * @param note a sentence that says which they are, and why
 */
public record Sand(List<Integer> positions, String note) {
  private static final Pattern MUDDY =
      Pattern.compile("(?i).*(mud|shale|clay|floodplain|abandoned).*");

  /** Whether a facies' name says that it is mud. */
  public static boolean isMuddy(Facies facies) {
    return MUDDY.matcher(facies.name()).matches();
  }

  /** The facies with this code or name. */
  public static Facies find(String name, List<Facies> facies) {
    return facies.stream()
        .filter(
            one -> name.equals(Integer.toString(one.code())) || name.equalsIgnoreCase(one.name()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "no facies has the code or name " + name,
                    "give one of " + facies.stream().map(Facies::code).toList()));
  }

  /** The facies that the user gave, or else those that their names or proportions suggest. */
  static Sand choose(List<String> given, List<Facies> facies, double[] proportions) {
    if (!given.isEmpty()) {
      List<Facies> found = given.stream().map(name -> find(name.strip(), facies)).toList();
      return of(facies, k -> found.contains(facies.get(k)), "as `sand` says");
    }
    String other = "; `sand` chooses others";
    IntPredicate isMuddy = k -> isMuddy(facies.get(k));
    IntPredicate isNamed = k -> facies.get(k).name().toLowerCase(Locale.ROOT).contains("sand");
    Sand named = of(facies, isNamed.and(isMuddy.negate()), "by name" + other);
    if (!named.positions.isEmpty()) {
      return named;
    }
    Sand rest = of(facies, isMuddy.negate(), "which is all but the mud" + other);
    if (!rest.positions.isEmpty() && rest.positions.size() < facies.size()) {
      return rest;
    }
    int commonest =
        IntStream.range(0, facies.size())
            .boxed()
            .max(Comparator.comparingDouble(k -> proportions[k]))
            .orElseThrow();
    return of(facies, k -> k != commonest, "which is all but the commonest" + other);
  }

  private static Sand of(List<Facies> facies, IntPredicate isSand, String why) {
    List<Integer> positions = IntStream.range(0, facies.size()).filter(isSand).boxed().toList();
    List<String> names = positions.stream().map(k -> Plots.name(facies.get(k))).toList();
    return new Sand(
        positions, "Sand is taken to be " + String.join(", ", names) + ", " + why + ".");
  }

  /** A block with 0 in the cells of sand, and no data in the others. */
  Block alone(Block block) {
    boolean[] isSand = new boolean[Grid.MAX_FACIES];
    positions.forEach(k -> isSand[k] = true);
    byte[] cells = block.cells().clone();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cells[i] >= 0 && isSand[cells[i]] ? 0 : Grid.NO_DATA;
    }
    return new Block(block.nx(), block.ny(), block.nz(), cells);
  }
}
