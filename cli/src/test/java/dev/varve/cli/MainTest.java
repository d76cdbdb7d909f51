package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cli.options.CommonOptions;
import dev.varve.cli.options.Converters;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.InputException;
import dev.varve.geomodel.grid.Point;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

class MainTest {
  @Command(name = "probe")
  static final class Probe implements Runnable {
    @Mixin CommonOptions common;

    @Option(names = "--grid")
    GridSpec grid;

    @Option(names = "--origin", converter = Converters.Origin.class)
    Point origin;

    @Option(names = "--cell", converter = Converters.CellSize.class)
    Point cell;

    Runnable work = () -> {};

    @Override
    public void run() {
      work.run();
    }

    Run with(String words) {
      return Run.capture(
          () -> Main.run(Main.commandLine().addSubcommand(this), words.split(" ", -1)));
    }
  }

  private static Run failWith(RuntimeException failure, String words) {
    Probe probe = new Probe();
    probe.work =
        () -> {
          throw failure;
        };
    return probe.with(words);
  }

  @Test
  void printsItsVersion() {
    String out = Run.varve("--version").assertSucceeded().out();
    List<String> lines = out.lines().toList();
    assertTrue(lines.get(0).matches("varve \\d+\\.\\d+\\.\\d+\\S*"), out);
    assertTrue(lines.get(1).startsWith("JDK " + Runtime.version()), out);
    assertTrue(lines.get(2).matches("CPU, .*(\\d+-bit vectors|plain loops)"), out);
    assertTrue(lines.get(3).matches("Device: (cpu|cuda).*"), out);
  }

  @Test
  void everyHelpHasAnExample() {
    assertTrue(Run.varve("--help").assertSucceeded().out().contains("Example"));
    for (String name : Main.commandLine().getSubcommands().keySet()) {
      String help = Run.varve(name, "--help").assertSucceeded().out();
      assertTrue(help.matches("(?s).*Example.*varve " + name + ".*"), help);
    }
  }

  @Test
  void missingOrMisspeltCommandsAreRefused() {
    Run.capture(() -> Main.run(Main.commandLine().addSubcommand(new Probe())))
        .assertRefused("Usage: varve", "probe");
    new Probe().with("prob").assertRefused("'prob'", "varve probe", "varve --help");
  }

  @Test
  void parsesSizesAndPlaces() {
    Probe probe = new Probe();
    probe.with("probe --grid 5x7X3 --origin -1.5,2e3 --cell 25,50 --threads 3").assertSucceeded();
    assertEquals(GridSpec.of(5, 7, 3), probe.grid);
    assertEquals(new Point(-1.5, 2000, Double.NaN), probe.origin);
    assertEquals(new Point(25, 50, Double.NaN), probe.cell);
    assertEquals(3, probe.common.givenThreads().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --grid    | 64            | NXxNY
          --grid    | 0x4           | at least 1
          --grid    | 99999x99999   | coarser
          --grid    | 99999999999x1 | coarser
          --origin  | 1,5,2,5       | X,Y,Z
          --origin  | NaN,0         | X,Y,Z
          --origin  | 1e999,0       | X,Y,Z
          --cell    | 1,0           | above 0
          --threads | 0             | from 1
          --threads | two           | from 1
          """)
  void badValuesNameTheOptionAndTheRemedy(String option, String value, String remedy) {
    new Probe().with("probe " + option + " " + value).assertRefused(option, value, remedy);
  }

  @Test
  void badInputExitsWithTwoEvenFromAnotherThread() {
    Run run = failWith(new CompletionException(new InputException("bad", "mend it")), "probe");
    assertEquals(new Run(2, "", "error: bad; mend it" + System.lineSeparator()), run);
    failWith(new UncheckedIOException(new NoSuchFileException("a.csv")), "probe")
        .assertRefused("a.csv: no such file");
  }

  @Test
  void otherFailuresExitWithOneAndShowTheStackOnlyOnRequest() {
    assertEquals(1, failWith(new UncheckedIOException(new IOException("full")), "probe").status());
    RuntimeException bug = new IllegalStateException("odd");
    Run run = failWith(bug, "probe");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("odd"));
    assertFalse(run.err().contains("\tat "));
    assertTrue(failWith(bug, "probe --stack-trace").err().contains("\tat "));
    assertTrue(failWith(bug, "--stack-trace probe").err().contains("\tat "));
  }

  @Test
  void runningOutOfMemoryNamesTheRemedy() {
    Probe probe = new Probe();
    probe.work =
        () -> {
          throw new OutOfMemoryError();
        };
    probe.with("probe").assertRefused("out of memory", "-Xmx");
  }

  @Test
  void warningsArePlainLinesEvenWhenQuiet() {
    Probe probe = new Probe();
    probe.work =
        () -> {
          System.Logger log = System.getLogger("library");
          log.log(Level.INFO, "chatter");
          log.log(Level.WARNING, "the well's name is {0}");
          log.log(Level.WARNING, "{0} wells", 3);
          probe.common.note("working");
        };
    assertEquals(
        List.of("warning: the well's name is {0}", "warning: 3 wells"),
        probe.with("probe --quiet").assertSucceeded().err().lines().toList());
  }
}
