package dev.varve.cli.console;

import java.util.regex.Pattern;

/**
 * The library's messages name a setting between backticks, since a Java caller has no options. On
 * the command line the same name is an option.
 */
public final class OptionNames {
  // The first alternative passes over quoted text, which is the user's own.
  private static final Pattern SETTING =
      Pattern.compile("\"[^\"]*\"|(?<=^|[\\s(])`([a-z][a-z-]*)`(?=[.,;:)]*(\\s|$))");

  private OptionNames() {}

  /** A message with each setting written as its option: `patch` becomes --patch. */
  public static String in(String message) {
    return SETTING.matcher(message).replaceAll(match -> match.group(1) == null ? "$0" : "--$1");
  }
}
