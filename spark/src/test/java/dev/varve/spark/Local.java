package dev.varve.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.varve.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Runs commands without Spark, for comparison. */
final class Local {
  /** An exit status, and standard output and standard error together. */
  record Result(int status, String output) {}

  private Local() {}

  /** The words of a command, in which @ stands for a folder. */
  static String[] words(String command, String folder) {
    return Stream.of(command.split(" ", -1))
        .map(word -> word.replace("@", folder))
        .toArray(String[]::new);
  }

  /** Runs {@code varve}, which must succeed. */
  static void varve(String... args) {
    Result result = capture(() -> Main.run(Main.commandLine(), args));
    assertEquals(0, result.status(), result.output());
  }

  static Result capture(IntSupplier command) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    System.setOut(new PrintStream(both, true, StandardCharsets.UTF_8));
    System.setErr(System.out);
    try {
      return new Result(command.getAsInt(), both.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }
}
