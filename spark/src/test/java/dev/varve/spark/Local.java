package dev.varve.spark;

import dev.varve.cli.Main;
import dev.varve.testing.Child;
import dev.varve.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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

  /** Runs {@code varve} in a JVM of its own, and returns what it printed. */
  static String varve(String... args) {
    Path root = Prerequisites.checkout();

    return Child.java(
            "@" + root.resolve("config/jvm.options"),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName())
        .with(args)
        .succeed();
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
