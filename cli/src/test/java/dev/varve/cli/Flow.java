package dev.varve.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs OPM Flow on a deck that has its own grid, and takes Varve's include files. */
final class Flow {
  private static final String DECK =
      """
      RUNSPEC
      DIMENS
       %s /
      METRIC
      OIL
      WATER
      TABDIMS
       3 /
      EQLDIMS
       /
      START
       1 JAN 2030 /
      UNIFOUT
      GRID
      INIT
      INCLUDE
       '%s' /
      INCLUDE
       '%3$s.inc' /
      PROPS
      SWOF
       0.4 0 1 0
       1 1 0 0 /
       0.2 0 1 0
       1 1 0 0 /
       0.3 0 1 0
       1 1 0 0 /
      PVTW
       150 1 4E-5 0.5 0 /
      PVDO
       50 1.02 2
       500 1 2 /
      DENSITY
       850 1000 1 /
      ROCK
       150 5E-5 /
      REGIONS
      INCLUDE
       '%3$s.satnum' /
      SOLUTION
      EQUIL
       1500 150 3000 /
      SCHEDULE
      TSTEP
       1 /
      END
      """;

  private Flow() {}

  /** The pore volume that Flow finds. Fails if it warns of an include file or of their keywords. */
  static double poreVolume(Path folder, String size, String grid, String includes)
      throws IOException {
    Files.writeString(folder.resolve("CHECK.DATA"), DECK.formatted(size, grid, includes));
    Child.of("flow", "CHECK.DATA").in(folder).succeed();
    String printed = Files.readString(folder.resolve("CHECK.PRT"));
    assertFalse(
        Pattern.compile("(Warning|Error|Problem):(.+\n){0,5}.*(\\.inc|\\.satnum|PORO|PERM|SATNUM)")
            .matcher(printed)
            .find(),
        printed);
    Matcher volume = Pattern.compile("total pore volume: +([\\d.]+)").matcher(printed);
    assertTrue(volume.find(), printed);
    return Double.parseDouble(volume.group(1));
  }
}
