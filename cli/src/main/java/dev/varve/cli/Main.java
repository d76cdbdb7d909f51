package dev.varve.cli;

import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.learning.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code varve} command. To add a subcommand, list its class here. */
@Command(
    name = "varve",
    description =
        "Learns facies geology from training images and simulates models that honour wells.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      TrainCommand.class,
      SimulateCommand.class,
      EvaluateCommand.class,
      FalsifyCommand.class,
      InspectCommand.class,
      ConvertCommand.class,
      SynthesizeCommand.class,
      SeismicCommand.class,
      SelftestCommand.class,
    },
    versionProvider = Main.VersionLine.class,
    footerHeading = "%nExamples:%n",
    footer = {"  varve demo", "  varve train --help"})
@SuppressWarnings("UnusedVariable") // Picocli reads the help flags.
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show Varve's version.")
  private boolean version;

  @Option(
      names = "--stack-trace",
      scope = ScopeType.INHERIT,
      description = "On failure, show where in the code it happened.")
  private boolean stackTrace;

  private Main() {}

  /** Runs a command and exits with 0, with 2 for bad usage or input, or with 1. */
  public static void main(String[] args) {
    System.exit(run(commandLine(), args));
  }

  /** A parser for one run, which writes to the standard streams as they are now. */
  static CommandLine commandLine() {
    return new CommandLine(new Main());
  }

  /** Runs a command and returns its exit status. */
  static int run(CommandLine line, String... args) {
    Main main = line.getCommand();
    line.registerConverter(GridSpec.class, new Converters.GridSize())
        .setExpandAtFiles(false) // A file's name may start with @.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((failure, unused) -> Failures.reportUsage(failure))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.report(failure, main.stackTrace));
    try {
      return line.execute(args);
    } catch (Error failure) {
      return Failures.report(failure, main.stackTrace);
    } finally {
      line.getOut().flush();
      line.getErr().flush();
    }
  }

  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"varve " + Version.current()};
    }
  }
}
