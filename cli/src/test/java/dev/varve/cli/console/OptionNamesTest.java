package dev.varve.cli.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class OptionNamesTest {
  @Test
  void settingsBecomeOptionsAndTheUsersTextStays() {
    assertEquals(
        "--hold-out is large; lower --patch, or (--batch).",
        OptionNames.in("`hold-out` is large; lower `patch`, or (`batch`)."));
    for (String own :
        List.of("x `a`.npy: no such file", "the facies \"fine `sand` $1\" is unknown")) {
      assertEquals(own, OptionNames.in(own));
    }
  }
}
