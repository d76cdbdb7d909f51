package dev.varve.cli.options;

import dev.varve.cli.console.Progress;
import dev.varve.cli.console.StandardError;
import dev.varve.geomodel.Monitor;
import dev.varve.tensor.Device;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that does long work. As a monitor, it prints only notes. */
@Heading(Heading.Topic.GENERAL)
public final class CommonOptions implements Monitor {
  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress. Warnings and errors still appear.")
  private boolean quiet;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Converters.Positive.class,
      description = "Threads to use (default: all cores). Results do not depend on it.")
  private @Nullable Integer threads;

  /** Whether to show no progress. */
  public boolean quiet() {
    return quiet;
  }

  /** Sets the processor to the number of threads asked for. */
  public void applyThreads() {
    Device.setCpuThreads(givenThreads().orElse(Runtime.getRuntime().availableProcessors()));
  }

  /** The number of threads, if the user said. */
  public OptionalInt givenThreads() {
    return threads == null ? OptionalInt.empty() : OptionalInt.of(threads);
  }

  /** Starts showing progress towards {@code total}, unless asked to be quiet. */
  public Progress progress(String label, long total) {
    return new Progress(label, 0, total, quiet);
  }

  /** Says what is going on, on standard error, unless asked to be quiet. */
  @Override
  public void note(String line) {
    if (!quiet) {
      StandardError.println(line);
    }
  }
}
