package dev.varve.geomodel.seismic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.varve.geomodel.grid.Facies;
import dev.varve.geomodel.grid.Grid;
import dev.varve.geomodel.grid.GridSpec;
import dev.varve.geomodel.grid.Volume;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeismicTest {
  @Test
  void gassmannMeetsItsLimits() {
    // A suspension has Wood's modulus, and a rock filled with its own mineral is that mineral.
    assertEquals(1 / (0.3 / 2.8 + 0.7 / 36.6), RockPhysics.gassmann(0, 36.6, 2.8, 0.3), 1e-9);
    assertEquals(36.6, RockPhysics.gassmann(9, 36.6, 36.6, 0.3), 1e-9);
  }

  @Test
  void constantCementRunsFromTheMineralToCementedSand() {
    RockPhysics.Moduli solid = RockPhysics.constantCement(0, RockPhysics.QUARTZ);
    assertArrayEquals(new double[] {36.6, 45}, new double[] {solid.bulk(), solid.shear()}, 1e-9);
    RockPhysics.Moduli cemented = RockPhysics.contactCement(RockPhysics.CEMENTED_POROSITY);
    RockPhysics.Moduli loose =
        RockPhysics.constantCement(RockPhysics.CEMENTED_POROSITY, RockPhysics.QUARTZ);
    assertEquals(cemented.shear(), loose.shear(), 1e-9);
    for (double porosity : new double[] {0.1, 0.2, 0.3}) {
      // No rock is stiffer than Hashin and Shtrikman's upper bound, nor softer than its loosest
      // end.
      double bound = 36.6 * (1 - porosity) / (1 + 3 * 36.6 * porosity / (4 * 45));
      double bulk = RockPhysics.constantCement(porosity, RockPhysics.QUARTZ).bulk();
      assertTrue(bulk > cemented.bulk() && bulk < bound, porosity + ": " + bulk);
    }
  }

  @Test
  void oilAboveTheContactSlowsSand() {
    assertEquals(1, RockPhysics.waterSaturation(0.25, -0.1));
    double saturation = RockPhysics.waterSaturation(0.25, 0.5);
    assertTrue(saturation > 0.05 && saturation < 0.3, "" + saturation);
    assertTrue(
        RockPhysics.sand(0.25, 0.8, saturation).velocity()
            < RockPhysics.sand(0.25, 0.8, 1).velocity());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneInterfaceGivesARickerWaveletAtItsTime(boolean isDepth) {
    byte[] cells = new byte[400];
    Arrays.fill(cells, isDepth ? 90 : 0, isDepth ? 400 : 310, (byte) 1);
    GridSpec spec = GridSpec.of(1, 1, 400).withDepth(isDepth);
    Map<Integer, Rock> rocks = Map.of(0, new Rock(0.12, 0.12, 0, 0), 1, new Rock(0.2, 0.2, 0, 0));
    Volume trace =
        new SeismicModel(rocks, 40, 0.25, 1e9)
            .simulate(Grid.of(spec, List.of(Facies.of(0), Facies.of(1)), cells), spec, 400, 0);
    // By Gardner, an impedance goes as the fifth power of the density.
    double upper = 0.88 * 2.6 + 0.12 * 1.05;
    double ratio = Math.pow((0.8 * 2.6 + 0.2 * 1.05) / upper, 5);
    double arrival = 2000 * 90 / Math.pow(upper / 0.31, 4);
    for (int sample = 0; sample < 400; sample++) {
      double square = Math.pow(Math.PI * 40 * (0.25 * sample - arrival) / 1000, 2);
      assertEquals(
          (ratio - 1) / (ratio + 1) * (1 - 2 * square) * Math.exp(-square), trace.at(sample), 5e-4);
    }
  }
}
