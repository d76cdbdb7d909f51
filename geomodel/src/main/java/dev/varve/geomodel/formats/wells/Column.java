package dev.varve.geomodel.formats.wells;

import dev.varve.geomodel.formats.input.ColumnName;
import dev.varve.geomodel.formats.input.Numbers;
import dev.varve.geomodel.formats.input.Text;
import dev.varve.geomodel.grid.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The roles of a table's columns, and the names that people give them. */
public enum Column {
  WELL("(well|bh|borehole|hole|drillhole|dh|wellbore)(id|name|no|number)?", "uwi|api", "name|id"),
  X(
      "(utm|bh|well|collar|surface|coord)?x(utme?|coord|coordinate|pos|loc|well)?|(utm)?east(ing)?",
      "x(location|position|mid|cent(er|re))|(mid|wellhead|location)x"),
  Y(
      "(utm|bh|well|collar|surface|coord)?y(utmn?|coord|coordinate|pos|loc|well)?|(utm)?north(ing)?",
      "y(location|position|mid|cent(er|re))|(mid|wellhead|location)y"),
  Z(
      "(utm|bh|well|collar|coord)?z(coord|coordinate|pos|loc)?",
      "z(location|position|mid|cent(er|re))|(mid|location)z"),
  ELEVATION("(collar)?elev(ation)?|rl|altitude"),
  // RT and DF alone are more often logs than the rotary table and the drill floor.
  KB(
      "r?kb(elev(ation)?)?|ekb|eref",
      "(kellybushing|rotarytable|(drill|derrick)floor|welldatum)(elev(ation)?|value)?|kbe|rte|dfe"
          + "|edf|ert|(rt|df|datum|ref(erence)?)elev(ation)?|elev(ation)?(r?kb|rt|df)"),
  TVDSS("z?tvd(ss|msl)|sstvd", "subsea|trueverticaldepthsubsea"),
  TVD("tvd(r?kb)?|trueverticaldepth"),
  DEPTH("dept"),
  MD("measureddepth|mdepth|mdr?kb", "mdrt"),
  TOP(
      "(depth|md|tvdss)?(top|from)|(top|from)(depth|md|tvdss|elev(ation)?|z)|ztop",
      Column.LEVEL + "(top|from)" + Column.LEVEL),
  BOTTOM(
      "(depth|md|tvdss)?(bot(tom)?|base|to)|(bot(tom)?|base|to)(depth|md|tvdss|elev(ation)?|z)"
          + "|zbot(tom)?",
      Column.LEVEL + "(bot(tom)?|btm|base|to)" + Column.LEVEL),
  INCLINATION("incl?|devi(ation)?"),
  AZIMUTH("az(i|im|imuth)?(gn|grid)", "az|azi|azim|hazi", "az(i|im|imuth)?(tn|true)"),
  FACIES(
      "(litho|rock)?facies(code|id)?|code|lith(o(logy)?)?(code)?|rocktype|category|class",
      "fac|.*facies.*"),
  ZONE("zone(log|s|code|id|name|no|number|index)|(strat|res(ervoir)?)zones?");

  private static final int LONGEST_NAME = 200;
  private static final String LEVEL =
      "(depth|measured|md|tvd|ss|subsea|[ab]?msl|[ab]sl|bgl|r?kb|elev(ation)?){0,3}";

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
    return asChosen.isEmpty() ? matchesIn(header, chosen).findFirst().orElse(List.of()) : asChosen;
  }

  /** The positions of the names that this column usually has, in groups from best to worst. */
  Stream<List<Integer>> matchesIn(List<String> header, Map<Column, String> chosen) {
    Set<Integer> taken = new HashSet<>();
    chosen.keySet().forEach(other -> taken.addAll(other.chosenIn(header, chosen)));
    List<String> names = header.stream().map(Column::keyOf).toList();
    return bestFirst.stream()
        .map(usual -> positions(names, usual.asMatchPredicate()))
        .map(found -> found.stream().filter(at -> !taken.contains(at)).toList())
        .filter(found -> !found.isEmpty());
  }

  /** Whether the column holds lengths. */
  boolean isLength() {
    return this != WELL && this != FACIES && this != ZONE && this != INCLINATION && this != AZIMUTH;
  }

  /** What the values of a vertical column are, for messages. */
  String meaning() {
    return switch (this) {
      case MD -> "measured depth";
      case TVD -> "vertical depth below the collar";
      case TVDSS -> "vertical depth below the grid's datum";
      case ELEVATION -> "elevation above the grid's datum";
      default -> "depth or elevation, as the grid's z is";
    };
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

  /** A name without letter case, unit and punctuation. */
  static String simplify(String name) {
    return ColumnName.of(name).base();
  }

  // Every line of a file may be tried as its header, and most fields are numbers.
  private static String keyOf(String name) {
    return name.length() > LONGEST_NAME || Numbers.isNumber(name) ? "" : ColumnName.of(name).key();
  }

  private static List<Integer> positions(List<String> names, Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }
}
