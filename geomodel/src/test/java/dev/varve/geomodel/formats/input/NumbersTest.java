package dev.varve.geomodel.formats.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  private static double fast(String text) {
    return Numbers.parse(("9" + text + "9").toCharArray(), 1, text.length() + 1);
  }

  @Test
  void agreesWithTheJdkBitForBit() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextInt(-9999, 9999) * Math.pow(10, random.nextInt(-30, 30));
      String text =
          String.format(Locale.ROOT, "%." + random.nextInt(20) + "eEf".charAt(i % 3), value);
      assertEquals(Double.parseDouble(text), fast(text), text);
    }
  }

  @Test
  void takesNothingButDecimals() {
    for (String text :
        List.of("-", ".", "1e", "1e+", "e1", "1f", "1d", "0x1", "1.2.3", "1,5", "Infinity")) {
      assertEquals(Double.NaN, fast(text), text);
    }
  }
}
