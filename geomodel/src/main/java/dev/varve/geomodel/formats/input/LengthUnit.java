package dev.varve.geomodel.formats.input;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units of length, and the one parser of their many spellings. */
public enum LengthUnit {
  METRE("m", 1, "m|met(er|re)s?"),
  CENTIMETRE("cm", 0.01, "cm|centimet(er|re)s?"),
  FOOT("ft", 0.3048, "ft?|feet|foot|ift"),
  US_SURVEY_FOOT("usft", 1200.0 / 3937, "f(ee|oo)?t[ _-]?us|us[ _-]?(survey[ _-]?)?f(ee|oo)?t");

  private final String symbol;
  private final double metres;
  private final Pattern spellings;

  LengthUnit(String symbol, double metres, String spellings) {
    this.symbol = symbol;
    this.metres = metres;
    this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
  }

  /** The unit that a word names, if it names one. */
  public static Optional<LengthUnit> parse(String word) {
    return Stream.of(values())
        .filter(unit -> unit.spellings.matcher(word.strip()).matches())
        .findFirst();
  }

  /** What turns a length in one unit into another; 1 if either word names none. */
  public static double factor(String from, String to) {
    return parse(from)
        .flatMap(one -> parse(to).map(other -> one.metres / other.metres))
        .orElse(1.0);
  }

  /** What a {@code GridSpec} calls it. */
  public String symbol() {
    return symbol;
  }

  /** Its length. */
  public double metres() {
    return metres;
  }
}
