package dev.varve.geomodel.io;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Catches the warnings that readers and writers log. */
final class LoggedWarnings {
  private LoggedWarnings() {}

  static List<String> of(Runnable work) {
    List<String> warnings = new ArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord warning) {
            warnings.add(warning.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger logger = Logger.getLogger("dev.varve.geomodel.formats");
    logger.addHandler(handler);
    logger.setUseParentHandlers(false);
    // With the command line on the class path, warnings go to standard error instead.
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      work.run();
    } finally {
      logger.removeHandler(handler);
      logger.setUseParentHandlers(true);
      System.setErr(err);
    }
    printed.toString(StandardCharsets.UTF_8).lines().forEach(warnings::add);
    return warnings;
  }
}
