package dev.varve.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.Main;

/** JMH's own command line, with {@link Rates} switched on. Its forks inherit this JVM's flags. */
public final class Jmh {
  private Jmh() {}

  /** Runs bench/jmh. */
  public static void main(String[] arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of(arguments));
    // An annotation cannot hold a list that is computed.
    if (all.stream().noneMatch(argument -> argument.contains("operation="))) {
      all.addAll(List.of("-p", "operation=" + String.join(",", Operations.names())));
    }
    all.addAll(List.of("-prof", Rates.class.getName()));
    Main.main(all.toArray(String[]::new));
  }
}
