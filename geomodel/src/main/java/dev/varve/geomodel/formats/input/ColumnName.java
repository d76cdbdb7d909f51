package dev.varve.geomodel.formats.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one parser of the units and vertical references in names such as {@code Top (m TVDSS)},
 * {@code top_ft_md} and {@code DEPT.FTUS}. A format that keeps them elsewhere adds them to the
 * name.
 *
 * @param base the name without letter case, punctuation, unit and what stands in brackets
 * @param unit the symbol of its unit of length, or empty
 * @param unknown the words where a unit may stand that are not understood
 */
public record ColumnName(String base, String unit, Reference reference, List<String> unknown) {
  /** What a vertical coordinate is measured from, and which way. */
  public enum Reference {
    NONE,
    MD,
    TVD,
    TVDSS,
    ELEVATION,
    /** From sea level, upwards or downwards. */
    SEA_LEVEL
  }

  // Wells may have these units too, though no grid file does.
  private static final Map<String, Double> OTHER_UNITS =
      Map.of("km", 1000.0, "mm", 0.001, "inch", 0.0254, "yd", 0.9144);
  private static final String DATUMS =
      "md(r?kb|rt)?|tvd(ss|msl|r?kb|rt)?|sstvd|ss|subsea|[ab]?msl|[ab]sl|aod|ahd|nap|rl|b?r?kb|b?rt|b?df"
          + "|b?gl|bgs";
  private static final Pattern UNIT_AND_DATUM = Pattern.compile("(m|ft)(" + DATUMS + ")");
  private static final Pattern NOT_A_LENGTH = Pattern.compile("deg(rees?)?|rad|ms(ec)?|twt");
  private static final Pattern UNDERSTOOD =
      Pattern.compile(
          DATUMS
              + "|measured|true|vertical|depth|elev(ation)?|above|below|from|mean|sea|level|ground"
              + "|surface|collar|datum|kelly|bushing|drillers?|loggers?|positive|up|down|east(ing)?"
              + "|north(ing)?|[xyzen]|(utm|epsg|wgs|ed|nad|etrs|gda|mga|osgb|zone)\\w*|\\d{1,2}[ns]"
              + "|logs?|core|model|samples?|mid(dle|point)?|top|base|bottom|cent(er|re)"
              + "|local|grid|map|cells?|pixels?|px|index|units?|unitless|unknown|none|nan?|null");
  private static final Pattern MAP_PROJECTION =
      Pattern.compile(
          "\\b(utm|epsg|zone|crs|nad|etrs|lambert|gauss|sweref|lv\\d|bng|rd\\b|state ?plane)");
  private static final Pattern TAIL = Pattern.compile("[(\\[{,]");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}\u00B0]+");
  private static final Pattern US_FEET =
      Pattern.compile("us[ _-]*(survey[ _-]*)?f(ee|oo)?t|f(ee|oo)?t[ _(-]*us(?![a-z])");
  private static final Pattern DOTTED = Pattern.compile("(?<![a-z])([ab])\\.([sgo])\\.([ld])");
  private static final Pattern IN_UNIT = Pattern.compile("(?<![a-z])in[ _](?=[a-z])");
  // A short word counts where it stands alone, or is joined to a role, as in TopSS.
  private static final String START = "(\\b|top|from|to|base|bot|bottom|btm|depth|z)";
  private static final Pattern TVDSS =
      Pattern.compile(
          "tvd ?(ss|b?msl)|ss ?tvd|sub ?sea|" + START + "(ss|bm?sl)\\b|below (msl|(mean )?sea)");
  private static final Pattern ELEVATION =
      Pattern.compile("elev|" + START + "(am?sl|aod|ahd|nap|rl|above)\\b");
  private static final Pattern SEA_LEVEL = Pattern.compile(START + "msl\\b|sea level");
  private static final Pattern TVD = Pattern.compile("tvd|true ?vertical");
  private static final Pattern MD = Pattern.compile("\\bmd|md\\b|measured");
  private static final Pattern VERTICAL =
      Pattern.compile(
          "(depth?|z|tvd|md)(depth|elev(ation)?|" + DATUMS + ")*|(subsea|ss|tvdss)depth");

  /** Parses a name. */
  public static ColumnName of(String name) {
    String text = US_FEET.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("usft");
    text = IN_UNIT.matcher(DOTTED.matcher(text).replaceAll("$1$2$3")).replaceAll("");
    Matcher tail = TAIL.matcher(text);
    int headEnd = tail.find() ? tail.start() : text.length();
    StringBuilder base = new StringBuilder();
    List<String> said = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    String unit = "";
    for (Matcher words = WORD.matcher(text); words.find(); ) {
      String word = words.group();
      boolean inTail = words.start() > headEnd;
      if (inTail || base.length() > 0) {
        Matcher joined = UNIT_AND_DATUM.matcher(word);
        boolean isJoined = joined.matches() && !word.matches(DATUMS);
        String symbol = symbolOf(isJoined ? joined.group(1) : word);
        unit = unit.isEmpty() ? symbol : unit;
        word = isJoined ? joined.group(2) : word;
        if (!symbol.isEmpty() && !isJoined) {
          continue;
        }
        if (NOT_A_LENGTH.matcher(word).matches()
            || (inTail && !UNDERSTOOD.matcher(word).matches())) {
          unknown.add(word);
          continue;
        }
      }
      said.add(word);
      base.append(inTail ? "" : word.replace("\u00B0", ""));
    }
    if (MAP_PROJECTION.matcher(text.substring(headEnd)).find()) {
      unknown.removeIf(word -> !NOT_A_LENGTH.matcher(word).matches());
    }
    return new ColumnName(base.toString(), unit, referenceIn(String.join(" ", said)), unknown);
  }

  /** The length of a {@link #unit}. */
  public static double metres(String unit) {
    return LengthUnit.parse(unit)
        .map(LengthUnit::metres)
        .orElseGet(() -> OTHER_UNITS.getOrDefault(unit, Double.NaN));
  }

  /** A name with a unit or a reference that its file states elsewhere, if that is not empty. */
  public static String with(String name, String stated) {
    return stated.isEmpty() ? name : name + " (" + stated + ")";
  }

  /** What decides the column's role: {@code Depth (m TVDSS)} is a tvdss, and no mere depth. */
  public String key() {
    if (!VERTICAL.matcher(base).matches() || base.startsWith("md")) {
      return base;
    }
    return switch (reference) {
      case NONE -> base.startsWith("dep") && base.length() > "depth".length() ? "dept" : base;
      case SEA_LEVEL -> base.startsWith("z") ? "z" : "tvdss";
      // The plain name is left to the column that has it, so that it wins.
      case MD -> "mdepth";
      case TVD -> base.equals("tvd") ? base : "tvdkb";
      case TVDSS -> base.equals("tvdss") ? base : "sstvd";
      case ELEVATION -> "elev";
    };
  }

  private static String symbolOf(String word) {
    String plain =
        switch (word) {
          case "in", "inches" -> "inch";
          case "kilometres", "kilometers" -> "km";
          default -> word;
        };
    return LengthUnit.parse(word)
        .map(LengthUnit::symbol)
        .or(() -> Optional.of(plain).filter(OTHER_UNITS::containsKey))
        .orElse("");
  }

  private static Reference referenceIn(String words) {
    boolean isSeaLevel = SEA_LEVEL.matcher(words).find();
    if (TVDSS.matcher(words).find()) {
      return Reference.TVDSS;
    }
    if (ELEVATION.matcher(words).find()) {
      return Reference.ELEVATION;
    }
    if (TVD.matcher(words).find()) {
      return isSeaLevel ? Reference.TVDSS : Reference.TVD;
    }
    if (MD.matcher(words).find()) {
      return Reference.MD;
    }
    return isSeaLevel ? Reference.SEA_LEVEL : Reference.NONE;
  }
}
