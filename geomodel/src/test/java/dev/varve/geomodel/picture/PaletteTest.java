package dev.varve.geomodel.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaletteTest {
  // Normal vision; then full protanopia, deuteranopia and tritanopia by Machado et al. (2009).
  private static final double[][][] EYES = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
    {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
    {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}}
  };
  private static final double[][] RGB_TO_RELATIVE_XYZ = {
    {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}
  };

  private static IntStream withBlackAndWhite(int facies) {
    return IntStream.concat(
        IntStream.of(0, 0xFFFFFF), IntStream.range(0, facies).map(Palette::rgb));
  }

  @Test
  void everyFaciesHasItsOwnColour() {
    assertEquals(129, withBlackAndWhite(127).distinct().count());
  }

  @Test
  void twentyColoursStayApartForColourBlindReaders() {
    int[] colours = withBlackAndWhite(20).toArray();
    for (double[][] eye : EYES) {
      for (int i = 0; i < colours.length; i++) {
        for (int j = 0; j < i; j++) {
          double[] a = lab(colours[i], eye);
          double[] b = lab(colours[j], eye);
          double distance = Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2]));
          assertTrue(distance > 15, i + " and " + j + " are " + distance + " apart in CIELAB");
        }
      }
    }
  }

  private static double[] lab(int rgb, double[][] eye) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> ((rgb >> shift) & 0xFF) / 255.0)
            .map(c -> c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4))
            .toArray();
    double[] f = clippedProduct(RGB_TO_RELATIVE_XYZ, clippedProduct(eye, linear));
    for (int i = 0; i < 3; i++) {
      f[i] = f[i] > 0.008856 ? Math.cbrt(f[i]) : 7.787 * f[i] + 16.0 / 116;
    }
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }

  private static double[] clippedProduct(double[][] m, double[] v) {
    return IntStream.range(0, 3)
        .mapToDouble(
            i -> Math.max(0, Math.min(1, m[i][0] * v[0] + m[i][1] * v[1] + m[i][2] * v[2])))
        .toArray();
  }
}
