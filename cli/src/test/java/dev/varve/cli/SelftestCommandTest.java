package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class SelftestCommandTest {
  @Test
  void printsALineForEachChosenCase() {
    Run run = Run.varve("selftest", "--device", "cpu", "--only", "Log Softmax").assertSucceeded();
    assertEquals(2, run.out().lines().filter(line -> line.startsWith("log softmax")).count());
    assertTrue(run.out().contains("2 of 2 cases are within 5e-05."), run.out());
  }

  @Test
  void autoSaysInOneLineWhatItChose() {
    Run run = Run.varve("selftest", "--only", "exp").assertSucceeded();
    assertTrue(run.err().matches("Using (the CPU|cuda:0): .+\\R"), run.err());
    assertEquals("", Run.varve("selftest", "--only", "exp", "--quiet").assertSucceeded().err());
  }

  @Test
  void refusesWhatCannotRun() {
    Run.varve("selftest", "--device", "cuda:999").assertRefused("--device cpu");
    Run.varve("selftest", "--device", "gpu").assertRefused("'gpu'", "cuda:N");
    Run.varve("selftest", "--device", "cpu", "--kernels", "x").assertRefused("--device cuda");
    Run.varve("selftest", "--only", "nothing").assertRefused("no case has 'nothing'");
  }
}
