package dev.varve.cli.console;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Prints each warning that a library logs as one plain line, and drops lesser messages. */
public final class Warnings extends System.LoggerFinder {
  /** Called by the JVM, which finds this class as a service. */
  public Warnings() {}

  @Override
  public Logger getLogger(String name, Module module) {
    return new PlainLogger(name);
  }

  private record PlainLogger(String getName) implements Logger {
    @Override
    public boolean isLoggable(Level level) {
      return level == Level.WARNING || level == Level.ERROR;
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable cause) {
      if (isLoggable(level)) {
        StandardError.warn(message + (cause == null ? "" : " (" + cause + ")"));
      }
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
      boolean plain = values == null || values.length == 0;
      String message = plain ? format : new MessageFormat(format, Locale.ROOT).format(values);
      log(level, bundle, message, (Throwable) null);
    }
  }
}
