package dev.varve.geomodel.formats.eclipse;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes Eclipse keywords, which have at most eight characters, of the names of properties. */
public final class Keywords {
  private static final int LONGEST = 8;
  private static final Pattern NUMBERED = Pattern.compile("([A-Z]{1,4})\\w*?(_+\\d{1,6})");
  private static final Pattern GEOMETRY =
      Pattern.compile("SPECGRID|MAPAXES|MAPUNITS|GRIDUNIT|COORD|ZCORN|ACTNUM");

  private Keywords() {}

  /** Whether a word has the form of a keyword, and is not one that the grid's geometry uses. */
  public static boolean isFree(String word) {
    return word.matches("[A-Z][A-Z0-9_]{0,7}") && !GEOMETRY.matcher(word).matches();
  }

  /** A different keyword for each name, such as FREQ_12 for frequency_12 and VARIANCE. */
  static List<String> of(List<String> names) {
    Set<String> keywords = new LinkedHashSet<>();
    for (String name : names) {
      String upper = name.toUpperCase(Locale.ROOT).replaceAll("\\W", "_");
      Matcher parts = NUMBERED.matcher(upper);
      String number = upper.length() > LONGEST && parts.matches() ? parts.group(2) : "";
      String stem = number.isEmpty() ? upper : parts.group(1);
      int room = Math.max(0, LONGEST - number.length());
      String keyword = stem.substring(0, Math.min(stem.length(), room)) + number;
      for (int n = 1; !isFree(keyword) || !keywords.add(keyword); n++) {
        keyword = "PROP" + n;
      }
    }
    return List.copyOf(keywords);
  }
}
