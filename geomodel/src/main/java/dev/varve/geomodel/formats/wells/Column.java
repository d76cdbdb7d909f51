package dev.varve.geomodel.formats.wells;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a wells table, and the names that people give them. */
enum Column {
  X("(utm)?x(utm|coord|coordinate|pos|loc)?|coordx|(utm)?east(ing)?"),
  Y("(utm)?y(utm|coord|coordinate|pos|loc)?|coordy|(utm)?north(ing)?"),
  // Not depth, TVD or MD: they run the other way, from a datum that the file does not give.
  Z("z(coord|coordinate|pos|loc)?|coordz|elev(ation)?"),
  FACIES("(litho|rock)?facies(code|id)?|code|litho(logy)?(code)?|rocktype|category|class");

  // As in "X (m)", "X [ft]", "X, m" and "x_m".
  private static final Pattern UNIT = Pattern.compile("[(\\[,].*|[ _/](m|ft)$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final Pattern usualNames;

  Column(String usualNames) {
    this.usualNames = Pattern.compile(usualNames);
  }

  /** The name that messages use, and that wins over the others. */
  String ownName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The positions in a header that can be this column. */
  List<Integer> candidatesIn(List<String> header) {
    List<String> names = header.stream().map(Column::simplify).toList();
    boolean exact = names.contains(ownName());
    return IntStream.range(0, names.size())
        .filter(
            i ->
                exact ? names.get(i).equals(ownName()) : usualNames.matcher(names.get(i)).matches())
        .boxed()
        .toList();
  }

  private static String simplify(String name) {
    String withoutUnit = UNIT.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    return PUNCTUATION.matcher(withoutUnit).replaceAll("");
  }
}
