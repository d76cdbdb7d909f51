package dev.varve.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test starts. Its output is standard output and standard error together. */
public final class Child implements AutoCloseable {
  private static final int PATIENCE_MINUTES = 8;

  private final ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
  private Path log;
  private Process process;

  private Child() {}

  /** A command, of words such as strings and paths. */
  public static Child of(Object... words) {
    Child child = new Child();
    // A JVM announces these variables, and tests compare what it prints.
    child
        .builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    for (Object word : words) {
      child.with(word.toString());
    }
    return child;
  }

  /** The JVM that runs the tests. */
  public static Child java(String... args) {
    return of(Path.of(System.getProperty("java.home"), "bin", "java")).with(args);
  }

  /** Adds arguments. */
  public Child with(String... args) {
    builder.command().addAll(List.of(args));
    return this;
  }

  /** Sets a variable of the environment. */
  public Child setting(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  /** Sets the working folder. */
  public Child in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  /** Starts it without waiting. */
  public Child start() {
    try {
      log = Files.createTempFile("varve", ".log");
      log.toFile().deleteOnExit();
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** The process, once started. */
  public Process process() {
    return process;
  }

  /** What it has printed so far. */
  public String output() {
    try {
      // Not readString, which refuses a character that is half written.
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts it if need be, waits for it to end by itself, and returns its exit status. */
  public int status() {
    if (process == null) {
      start();
    }
    try {
      assertTrue(
          process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), () -> "it hangs:\n" + output());
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    } finally {
      close();
    }
  }

  /** Asserts that it ends with status 0, and returns its output. */
  public String succeed() {
    assertEquals(0, status(), this::output);
    return output();
  }

  /** Kills it, and all that it has started. */
  @Override
  public void close() {
    if (process != null) {
      List<ProcessHandle> others = process.descendants().toList();
      process.destroyForcibly();
      others.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
