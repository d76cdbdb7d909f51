package dev.varve.cli.console;

/** Standard error, shared by messages and a progress bar without one garbling the other. */
public final class StandardError {
  /** The launcher sets this on a terminal, since Java can tell only for standard output. */
  static final String COLUMNS_PROPERTY = "varve.terminal.columns";

  private static int barLength;

  private StandardError() {}

  /** The terminal's width, or 0 if standard error is a file or a pipe. */
  static int columns() {
    return Integer.getInteger(COLUMNS_PROPERTY, 0);
  }

  /** Prints a line of its own. A bar in its way returns with the next redraw. */
  public static synchronized void println(String line) {
    if (barLength > 0) {
      System.err.print("\r" + " ".repeat(barLength) + "\r");
      barLength = 0;
    }
    System.err.println(OptionNames.in(line));
  }

  /** Prints a warning, which no option silences. */
  public static void warn(String message) {
    println("warning: " + message);
  }

  /** Draws a bar over the previous one. */
  static synchronized void drawBar(String bar) {
    System.err.print("\r" + bar + " ".repeat(Math.max(0, barLength - bar.length())));
    System.err.flush();
    barLength = bar.length();
  }

  /** Leaves the bar as it stands and moves below it. */
  static synchronized void endBar() {
    if (barLength > 0) {
      System.err.println();
      barLength = 0;
    }
  }
}
