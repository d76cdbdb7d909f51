package dev.varve.geomodel.methods.compact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogitShiftsTest {
  @Test
  void equalLogitsAreShiftedByTheLogOdds() {
    LogitShifts shifts =
        new LogitShifts(Collections.nCopies(9, new float[] {0.6f, 0.3f, 0.1f}), 3, 5);
    float[][] found = shifts.solve(new float[27]);
    assertEquals(1, found.length);
    assertEquals(Math.log(2), found[0][0] - found[0][1], 0.01);
    assertEquals(Math.log(3), found[0][1] - found[0][2], 0.01);
  }

  @Test
  void aTrendIsMetInEachFifthOfConfidentLogits() {
    int places = 20_000;
    List<float[]> wanted =
        IntStream.range(0, places)
            .mapToObj(i -> new float[] {0.9f - 0.5f * i / places, 0.1f + 0.5f * i / places})
            .toList();
    Random random = new Random(1);
    float[] logits = new float[2 * places];
    IntStream.range(0, logits.length).forEach(i -> logits[i] = 2 * (float) random.nextGaussian());
    LogitShifts shifts = new LogitShifts(wanted, 2, 6);
    float[][] found = shifts.solve(logits);
    double[] fifths = new double[5];
    for (int i = 0; i < places; i++) {
      double odds = 0;
      for (int facies = 0; facies < 2; facies++) {
        float at = shifts.position(facies, wanted.get(i)[facies]);
        int knot = Math.min(4, (int) at);
        double shift =
            found[knot][facies] + (at - knot) * (found[knot + 1][facies] - found[knot][facies]);
        odds += (2 * facies - 1) * (logits[2 * i + facies] + shift);
      }
      fifths[5 * i / places] += 5.0 / places / (1 + Math.exp(-odds));
    }
    IntStream.range(0, 5).forEach(i -> assertEquals(0.15 + 0.1 * i, fifths[i], 0.01));
  }

  @Test
  void whatCannotBeMetGivesABoundedShift() {
    float[][] found =
        new LogitShifts(List.of(new float[] {0, 1}), 2, 3).solve(new float[] {900, -900});
    assertTrue(found[0][1] > 0 && found[0][1] - found[0][0] <= 8);
    assertEquals(0, new LogitShifts(List.of(), 2, 3).solve(new float[0])[0][0]);
  }
}
