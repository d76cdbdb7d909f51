package dev.varve.cli.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;

/** NAME=VALUE or NAME=LOW..HIGH. A single value is a range with equal ends. */
public record Assignment(String name, double low, double high) {
  /** Reads one from an option's value. */
  public static final class Parser implements ITypeConverter<Assignment> {
    // No bare point at either end of a number, since 0...5 could then be read in two ways.
    private static final String NUMBER = "([+-]?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?)";
    private static final Pattern FORM =
        Pattern.compile("([^=]*[^=\\s])\\s*=\\s*" + NUMBER + "(?:\\s*\\.\\.\\s*" + NUMBER + ")?");

    @Override
    public Assignment convert(String text) {
      Matcher parts = FORM.matcher(text.strip().replace('\u2212', '-'));
      if (!parts.matches()) {
        throw Converters.invalid(
            text,
            "is not NAME=VALUE or NAME=LOW..HIGH; write it like proportion=0.3 or direction=-30..30");
      }
      double low = Double.parseDouble(parts.group(2));
      double high = parts.group(3) == null ? low : Double.parseDouble(parts.group(3));
      return new Assignment(parts.group(1), low, high);
    }
  }
}
