package dev.varve.cli.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.cli.Run;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static Run count(int from, int to, boolean quiet) {
    return Run.capture(
        () -> {
          try (Progress progress = new Progress("training", from, 1000, quiet)) {
            for (int step = from + 1; step <= to; step++) {
              progress.update(step, "loss 0.25");
            }
          }
          return 0;
        });
  }

  @AfterEach
  void forgetTheTerminal() {
    System.clearProperty(StandardError.COLUMNS_PROPERTY);
  }

  @Test
  void logsGetFewPlainLines() {
    Run run = count(0, 1000, false);
    assertEquals("", run.out());
    assertTrue(run.err().contains("training 1000/1000, loss 0.25, took "), run.err());
    assertTrue(run.err().lines().count() < 10, run.err());
    assertFalse(run.err().contains("["), run.err());
  }

  @Test
  void terminalsGetOneLineThatFits() {
    System.setProperty(StandardError.COLUMNS_PROPERTY, "60");
    String err = count(400, 500, false).err();
    assertTrue(err.matches("(?s).*\rtraining \\[=+ +] 500/1000, loss 0.25, \\S+ left\\s+"), err);
    assertEquals(err.length() - 1, err.indexOf('\n'));
    assertTrue(err.lines().allMatch(frame -> frame.length() < 60), err);
  }

  @Test
  void quietShowsNothing() {
    assertEquals("", count(0, 1000, true).err());
  }

  @Test
  void timeLeftIgnoresWorkBeforeResuming() {
    assertEquals("0:50", Progress.clock(Progress.timeLeft(400, 500, 1000, Duration.ofSeconds(10))));
    assertEquals("1:02:03", Progress.clock(Duration.ofSeconds(3723)));
  }
}
