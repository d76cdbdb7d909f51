package dev.varve.geomodel.facies;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.InputException;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one rule by which a word means a facies: it is the facies' name, whatever its letter case and
 * spacing, or else its code. Each lookup gives a position in the list of facies.
 */
public final class FaciesNames {
  private static final Pattern CODE = Pattern.compile("[-+]?\\d{1,10}");
  private static final Pattern PREFIX =
      Pattern.compile(
          "^(?:(?:p|pr|probs?|probability|prop|proportion|frequency|facies|code|of)(?:[ .:(\\[]+|(?=-?\\d)))+");

  private FaciesNames() {}

  /** The facies with this name, or else with this code. */
  public static OptionalInt find(String word, List<Facies> facies) {
    OptionalInt named = byName(word, facies);
    String key = Text.key(word);
    return named.isEmpty() && CODE.matcher(key).matches()
        ? byCode(Long.parseLong(key), facies)
        : named;
  }

  /** The same; a word that means no facies is refused. */
  public static int require(String word, List<Facies> facies) {
    String cause = "no facies has the code or name " + word;
    return find(word, facies)
        .orElseThrow(() -> new InputException(cause, "give one of " + listed(facies)));
  }

  /** The facies with this name. A default name, which is only the code, does not count. */
  public static OptionalInt byName(String name, List<Facies> facies) {
    return IntStream.range(0, facies.size())
        .filter(
            i -> isNamed(facies.get(i)) && Text.key(facies.get(i).name()).equals(Text.key(name)))
        .findFirst();
  }

  /** The facies with this code. */
  public static OptionalInt byCode(long code, List<Facies> facies) {
    return IntStream.range(0, facies.size()).filter(i -> facies.get(i).code() == code).findFirst();
  }

  /** Whether a facies has a name other than its code. */
  public static boolean isNamed(Facies facies) {
    return !facies.equals(Facies.of(facies.code()));
  }

  /** What a heading such as "P SAND" or "prob_1" is about: its key, without such a prefix. */
  public static String withoutPrefix(String heading) {
    String key = Text.key(heading);
    String rest = PREFIX.matcher(key).replaceFirst("");
    return rest.isEmpty() || rest.equals(key) ? key : rest.replaceFirst("[)\\]]$", "");
  }

  /** The codes, each with its name if it has one, for a message. */
  public static List<String> listed(List<Facies> facies) {
    return facies.stream().map(one -> one.code() + (isNamed(one) ? " " + one.name() : "")).toList();
  }
}
