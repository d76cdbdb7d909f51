package dev.varve.geomodel.formats.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Decimal numbers to and from text, whatever the locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern MISSING = Pattern.compile("(?i)[+-]?nan|na|#?n/a|null|none|");

  // A double holds these powers and 15 digits exactly, so their product rounds correctly.
  private static final double[] POWERS = DoubleStream.iterate(1, p -> p * 10).limit(23).toArray();
  private static final long EXACT_DIGITS = 1_000_000_000_000_000L;

  private Numbers() {}

  /** The value of text such as {@code -1}, {@code 1.0} or {@code 1D+002}; NaN for all else. */
  public static double parse(String text) {
    String plain = text.replace('\u2212', '-').replace('d', 'e').replace('D', 'e');
    return DECIMAL.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }

  /** The same as {@link #parse(String)}, but without allocation for the usual spellings. */
  public static double parse(char[] text, int start, int end) {
    boolean negative = text[start] == '-';
    int i = negative ? start + 1 : start;
    int first = i;
    long digits = 0;
    int power = 0;
    for (; i < end && isDigit(text[i]) && digits < EXACT_DIGITS / 10; i++) {
      digits = digits * 10 + (text[i] - '0');
    }
    boolean usual = i > first;
    if (i < end && text[i] == '.') {
      for (i++; i < end && isDigit(text[i]); i++) {
        if (digits < EXACT_DIGITS / 10) {
          digits = digits * 10 + (text[i] - '0');
          power--;
        } else if (text[i] != '0') {
          usual = false;
        }
      }
    }
    if (i + 1 < end && (text[i] == 'e' || text[i] == 'E')) {
      i++;
      int sign = text[i] == '-' ? -1 : 1;
      i += text[i] == '-' || text[i] == '+' ? 1 : 0;
      usual &= i < end;
      int exponent = 0;
      for (; i < end && isDigit(text[i]) && exponent < 1000; i++) {
        exponent = exponent * 10 + (text[i] - '0');
      }
      power += sign * exponent;
    }
    if (!usual || i < end || Math.abs(power) >= POWERS.length) {
      return parse(new String(text, start, end - start));
    }
    double value = power >= 0 ? digits * POWERS[power] : digits / POWERS[-power];
    return negative ? -value : value;
  }

  /** The value of a word without thousands marks, whose decimal mark is a point or a comma. */
  public static double parseEitherMark(String word) {
    return parse(word.replace(',', '.'));
  }

  /** Whether a word is a number, with either decimal mark. */
  public static boolean isNumber(String word) {
    return !Double.isNaN(parseEitherMark(word));
  }

  /** Whether text is one of the words that tools write for a missing value. */
  public static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** Whether a value is a whole number that fits an {@code int}. */
  public static boolean isInt(double value) {
    return value == (int) value;
  }

  /** A finite value as text without exponent or needless zeros, which reads back exactly. */
  public static String format(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A computed length or angle without its rounding noise. */
  public static double tidy(double value) {
    return Double.isFinite(value) ? Math.rint(value * 1e8) / 1e8 + 0.0 : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Four significant digits, for people. */
  public static String rounded(double value) {
    return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
