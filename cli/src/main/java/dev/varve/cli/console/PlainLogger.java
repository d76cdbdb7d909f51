package dev.varve.cli.console;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Prints each warning that a library logs as one plain line, and drops lesser messages. */
record PlainLogger(String name) implements Logger {
  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean isLoggable(Level level) {
    return level == Level.WARNING || level == Level.ERROR;
  }

  @Override
  public void log(
      Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable cause) {
    print(level, cause == null ? message : message + " (" + cause + ")");
  }

  @Override
  public void log(
      Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
    boolean plain = values == null || values.length == 0;
    print(level, plain ? format : new MessageFormat(format, Locale.ROOT).format(values));
  }

  private void print(Level level, String message) {
    if (isLoggable(level)) {
      StandardError.warn(message);
    }
  }
}
