package dev.varve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** A finished run of a command in this JVM: its exit status and what it printed. */
public record Run(int status, String out, String err) {
  /** Runs {@code varve} with arguments such as strings, numbers and paths. */
  public static Run varve(Object... args) {
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    return capture(() -> Main.run(Main.commandLine(), words));
  }

  public static Run capture(IntSupplier command) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      return new Run(command.getAsInt(), out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  public Run assertSucceeded() {
    assertEquals(0, status, err);
    return this;
  }

  /** Asserts exit status 2 and a message with all the phrases, but no stack trace. */
  void assertRefused(String... phrases) {
    assertEquals(2, status, err);
    for (String phrase : phrases) {
      assertTrue(err.contains(phrase), () -> "no '" + phrase + "' in: " + err);
    }
    assertFalse(err.contains("\tat "), err);
  }
}
