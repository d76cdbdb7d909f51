package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The roles of a table's columns, and the names that people give them. */
public enum Column {
  WELL("(well|bh|borehole|hole|drillhole|dh|wellbore)(id|name|no|number)?", "uwi|api", "name|id"),
  X("(utm|bh|well|collar|surface|coord)?x(utme?|coord|coordinate|pos|loc|well)?|(utm)?east(ing)?"),
  Y("(utm|bh|well|collar|surface|coord)?y(utmn?|coord|coordinate|pos|loc|well)?|(utm)?north(ing)?"),
  Z("(utm|bh|well|collar|coord)?z(coord|coordinate|pos|loc)?"),
  ELEVATION("r?kb(elev(ation)?)?|ekb|eref", "(collar)?elev(ation)?|rl|altitude"),
  TVDSS("z?tvd(ss|msl)|sstvd"),
  TVD("tvd(r?kb)?|trueverticaldepth"),
  DEPTH("dept"),
  MD("measureddepth|mdepth|mdr?kb"),
  TOP("(depth|md|tvdss)?(top|from)|(top|from)(depth|md|tvdss|elev(ation)?|z)|ztop"),
  BOTTOM(
      "(depth|md|tvdss)?(bot(tom)?|base|to)|(bot(tom)?|base|to)(depth|md|tvdss|elev(ation)?|z)"
          + "|zbot(tom)?"),
  INCLINATION("incl?|devi(ation)?"),
  AZIMUTH("az|azi|azim|hazi"),
  FACIES(
      "(litho|rock)?facies(code|id)?|code|lith(o(logy)?)?(code)?|rocktype|category|class",
      "fac|.*facies.*");

  // As in "X (m)", "X [ft]", "X, m" and "x_m".
  private static final Pattern SUFFIX = Pattern.compile("[(\\[,].*|[ _/](m|ft|deg)$");
  private static final Pattern UNIT =
      Pattern.compile("[(\\[, _/] ?(m|met(?:er|re)s?|f|ft|feet)[)\\]]?$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<Pattern> bestFirst;

  Column(String... usualNames) {
    bestFirst =
        Stream.concat(Stream.of(ownName()), Stream.of(usualNames)).map(Pattern::compile).toList();
  }

  /** The role that an option names. */
  public static Column named(String role) {
    for (Column column : values()) {
      if (column.ownName().equalsIgnoreCase(role.strip())) {
        return column;
      }
    }
    throw new InputException(
        Text.quote(role) + " is not the role of a column",
        "give one of " + Stream.of(values()).map(Column::ownName).toList());
  }

  /** The name that messages and options use, and that wins over the others. */
  String ownName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The positions in a header that can be this column, given the names that the user chose. */
  List<Integer> candidatesIn(List<String> header, Map<Column, String> chosen) {
    List<Integer> asChosen = chosenIn(header, chosen);
    if (!asChosen.isEmpty()) {
      return asChosen;
    }
    Set<Integer> taken = new HashSet<>();
    chosen.keySet().forEach(other -> taken.addAll(other.chosenIn(header, chosen)));
    List<String> names = header.stream().map(Column::simplify).toList();
    for (Pattern usual : bestFirst) {
      List<Integer> found = new ArrayList<>(positions(names, usual.asMatchPredicate()));
      found.removeAll(taken);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Whether a header has this column, given the names that the user chose. */
  boolean isIn(List<String> header, Map<Column, String> chosen) {
    return !candidatesIn(header, chosen).isEmpty();
  }

  /** The positions of the name that the user chose for this column, if any. */
  List<Integer> chosenIn(List<String> header, Map<Column, String> chosen) {
    String wanted = chosen.get(this);
    if (wanted == null) {
      return List.of();
    }
    List<Integer> exact = positions(header, wanted::equalsIgnoreCase);
    return exact.isEmpty()
        ? positions(header, name -> simplify(name).equals(simplify(wanted)))
        : exact;
  }

  /** The unit of length in a column's name: "m", "ft" or empty. */
  static String unitOf(String name) {
    Matcher unit = UNIT.matcher(name.toLowerCase(Locale.ROOT));
    return !unit.find() ? "" : unit.group(1).startsWith("m") ? "m" : "ft";
  }

  /** A name without letter case, unit and punctuation. */
  static String simplify(String name) {
    String withoutUnit = SUFFIX.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    return PUNCTUATION.matcher(withoutUnit).replaceAll("");
  }

  private static List<Integer> positions(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }
}
